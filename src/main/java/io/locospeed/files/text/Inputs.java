package io.locospeed.files.text;

import io.locospeed.physics.UnitSystem;
import io.locospeed.route.KmPosts;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** One command's reading: the files that it opened, and what the user should be told about them. */
public final class Inputs {
  /** Trains, routes and scenarios are read whole, so their size is limited. */
  static final int MAX_DOCUMENT_BYTES = 32 << 20;

  private final Set<Source> sources = new LinkedHashSet<>();
  private final Map<Source, byte[]> contents = new LinkedHashMap<>();
  private final Map<Source, Node> documents = new HashMap<>();
  private final Map<Source, Object> parsed = new HashMap<>();
  private final Set<Notice> notices = new LinkedHashSet<>();
  private final Set<String> names = new LinkedHashSet<>();
  private KmPosts posts = KmPosts.PLAIN;
  private UnitSystem units = UnitSystem.METRIC;

  /**
   * For another thread: the files that were read whole, with no need to read or parse them again.
   */
  public Inputs copy() {
    Inputs copy = new Inputs();
    copy.contents.putAll(contents);
    copy.documents.putAll(documents);
    copy.parsed.putAll(parsed);
    return copy;
  }

  /** The parsed content of each file that has been parsed, which nobody changes. */
  Map<Source, Node> documents() {
    return documents;
  }

  /**
   * The file that the command line names; or, where there is none, the jar's example of that name.
   */
  public Source given(String name) {
    Source file = Source.file(name);
    Source example = Source.example(name);
    if (contents.containsKey(file)) {
      return file;
    }
    if (!contents.containsKey(example) && (exists(file) || !Examples.has(name))) {
      return file;
    }
    notice(file.whole(), "the built-in example of this name was read.");
    return example;
  }

  /** What a file that is no document holds, which is worked out once and never changed. */
  public <T> T parsed(Source source, Class<T> type, Supplier<T> parser) {
    return type.cast(parsed.computeIfAbsent(source, key -> parser.get()));
  }

  /** Opens a file to stream it. */
  public InputStream open(Source source) throws IOException {
    byte[] known = contents.get(source);
    if (known != null) {
      return new ByteArrayInputStream(known);
    }
    InputStream stream = source.open();
    sources.add(source);
    return stream;
  }

  /** Counts a file among the inputs before it is read, so that no output replaces it. */
  public void reserve(Source source) {
    Path path = source.path();
    if (path == null || Files.exists(path)) {
      sources.add(source);
    }
  }

  /** Has a file read from the disk again. */
  public void forget(String name) {
    for (Source source : List.of(Source.file(name), Source.example(name))) {
      contents.remove(source);
      documents.remove(source);
      parsed.remove(source);
    }
  }

  public Inputs forgetAll() {
    contents.clear();
    documents.clear();
    parsed.clear();
    return this;
  }

  /** A whole file, which is read once and then kept. */
  public byte[] bytes(Source source) {
    byte[] bytes;
    try (InputStream stream = open(source)) {
      bytes = stream.readNBytes(MAX_DOCUMENT_BYTES + 1);
    } catch (IOException e) {
      throw source.unreadable(e);
    }
    if (bytes.length > MAX_DOCUMENT_BYTES) {
      throw source.whole().error("it is larger than 32 MiB", "Check that it is the right file.");
    }
    provide(source, bytes);
    return bytes;
  }

  /** Has a file read from these bytes, as a recording's own scenario is. */
  public void provide(Source source, byte[] bytes) {
    contents.put(source, bytes);
  }

  public boolean exists(Source source) {
    Path path = source.path();
    return contents.containsKey(source) || path == null || Files.exists(path);
  }

  /** Each file that was read whole. */
  public Map<Source, byte[]> contents() {
    return Collections.unmodifiableMap(contents);
  }

  /** Notes a guess that had to be made, or something that was left out. */
  public void notice(Place place, String text) {
    add(new Notice(Notice.Severity.NOTE, place.toString(), text));
  }

  public void notice(String text) {
    add(Notice.note(text));
  }

  /** The same for something that puts the result in doubt. */
  public void warn(Place place, String text) {
    add(new Notice(Notice.Severity.WARNING, place.toString(), text));
  }

  public void warn(String text) {
    add(Notice.warning(text));
  }

  public void add(Notice notice) {
    notices.add(notice);
  }

  public List<Path> files() {
    return sources.stream().flatMap(source -> Stream.ofNullable(source.path())).distinct().toList();
  }

  /** Every file and built-in example that was opened, in that order. */
  public List<Source> sources() {
    return List.copyOf(sources);
  }

  /** The files that were provided, and never opened. */
  public List<Source> carried() {
    return contents.keySet().stream().filter(source -> !sources.contains(source)).toList();
  }

  public List<Notice> notices() {
    return List.copyOf(notices);
  }

  /** The units that the scenario asks to be shown in. */
  public UnitSystem units() {
    return units;
  }

  public void showIn(UnitSystem system) {
    units = system;
  }

  /** Notes a name that the user gave to something, which is always shown as it is. */
  public void named(String name) {
    names.add(name);
  }

  /** Those of the last route that was read, by which places are shown. */
  public KmPosts posts() {
    return posts;
  }

  public void showBy(KmPosts other) {
    posts = other;
  }

  public List<String> names() {
    return List.copyOf(names);
  }
}
