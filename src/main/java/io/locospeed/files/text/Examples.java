package io.locospeed.files.text;

import java.io.IOException;
import java.io.InputStream;
import java.net.URISyntaxException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The example files that the jar carries: all of {@code config} and {@code hil}. */
public final class Examples {
  private static final String ROOT = "/io/locospeed/";
  private static final Pattern NAME = Pattern.compile("(config|hil)(/\\w[\\w-]*)+\\.\\w+");

  private Examples() {}

  static @Nullable InputStream open(String name) {
    return Examples.class.getResourceAsStream(ROOT + name);
  }

  static boolean has(String name) {
    return NAME.matcher(name).matches() && Examples.class.getResource(ROOT + name) != null;
  }

  /** Each one's name, such as {@code config/trains/e5000.yaml}. */
  public static List<String> names() {
    try {
      Path home =
          Path.of(Examples.class.getProtectionDomain().getCodeSource().getLocation().toURI());
      if (Files.isDirectory(home)) {
        return names(home);
      }
      try (FileSystem jar = FileSystems.newFileSystem(home)) {
        return names(jar.getPath("/"));
      }
    } catch (IOException | URISyntaxException e) {
      throw new IllegalStateException("the examples cannot be listed", e);
    }
  }

  private static List<String> names(Path home) throws IOException {
    Path root = home.resolve(ROOT.substring(1));
    try (Stream<Path> files = Files.walk(root)) {
      return files
          .filter(Files::isRegularFile)
          .map(file -> root.relativize(file).toString().replace('\\', '/'))
          .filter(name -> name.startsWith("config/") || name.startsWith("hil/"))
          .sorted()
          .toList();
    }
  }
}
