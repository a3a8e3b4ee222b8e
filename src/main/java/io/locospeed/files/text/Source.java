package io.locospeed.files.text;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Where input comes from: a file, an example inside the jar, or the command line.
 *
 * @param name as the user would know it
 * @param builtIn whether the name is a path among the jar's examples
 */
public record Source(String name, boolean builtIn) {

  public static Source file(String name) {
    return new Source(name, false);
  }

  /** An example from the jar, such as {@code config/trains/e5000.yaml}. */
  public static Source example(String name) {
    return new Source(name, true);
  }

  /** The file on disk, or null for an example from the jar. */
  public @Nullable Path path() {
    try {
      return builtIn ? null : Path.of(name);
    } catch (InvalidPathException e) {
      throw whole().error("this is not a file name here", "Check it, and use a UTF-8 locale.");
    }
  }

  public String fileName() {
    return name.substring(Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\')) + 1);
  }

  /** A file that this one names, relative to its own folder. */
  public Source sibling(String relative) {
    // Files written on Windows name others with backslashes.
    String other = relative.replace('\\', '/');
    Path own = path();
    if (own == null) {
      return example(URI.create(name).resolve(other).toString());
    }
    Path resolved = own.resolveSibling(Objects.requireNonNull(file(other).path()));
    Path tidy = resolved.normalize();
    return file((Files.exists(resolved) && !same(resolved, tidy) ? resolved : tidy).toString());
  }

  /** Tidying {@code a/../b} changes the file where {@code a} is a link. */
  private static boolean same(Path one, Path other) {
    try {
      return Files.isSameFile(one, other);
    } catch (IOException e) {
      return false;
    }
  }

  public Place whole() {
    return new Place(this, 0);
  }

  public InputStream open() throws IOException {
    Path path = path();
    if (path != null) {
      if (Files.isDirectory(path)) {
        throw whole().error("this is a folder", "Name a file in it.");
      }
      return Files.newInputStream(path);
    }
    InputStream stream = Examples.open(name);
    if (stream == null) {
      throw new NoSuchFileException(name);
    }
    return stream;
  }

  /** Says why this source could not be read. */
  public InputException unreadable(IOException cause) {
    if (cause instanceof NoSuchFileException) {
      return whole().error("there is no such file", "Check the name and the folder.");
    }
    if (cause instanceof AccessDeniedException) {
      return whole().error("it may not be read", "Check its permissions.");
    }
    return whole().error("it cannot be read: " + cause.getMessage(), "Check the file.");
  }
}
