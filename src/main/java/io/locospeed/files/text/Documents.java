package io.locospeed.files.text;

import java.util.Map;
import java.util.regex.Pattern;

/** Parses YAML or JSON, told apart by content, into {@link Node}s. */
public final class Documents {
  static final int MAX_DEPTH = 30;
  static final String ROOT = "the file";

  private static final Pattern JSON_START = Pattern.compile("\\s*(//.*\\s*)*\\{\\s*(//.*\\s*)*\"");

  /** Measured: what a value takes while a file is read and made into a route. */
  private static final long JSON_VALUE_BYTES = 250;

  private static final long YAML_VALUE_BYTES = 330;

  private Documents() {}

  /** A file that holds keys. */
  public static Node read(Source source, Inputs inputs) {
    return inputs
        .documents()
        .computeIfAbsent(source, key -> parse(Decoder.read(source, inputs), source));
  }

  /** Whether a file has been read as one already. */
  public static boolean isKnown(Source source, Inputs inputs) {
    return inputs.documents().containsKey(source);
  }

  public static Node parse(String text, Source source) {
    boolean json = JSON_START.matcher(text).lookingAt();
    long values =
        text.chars().filter(c -> c == ',' || c == ':' || c == '[' || (c == '\n' && !json)).count();
    Heap.require(
        source,
        json
            ? JSON_VALUE_BYTES * values + 3L * text.length()
            : YAML_VALUE_BYTES * values + 8L * text.length());
    Node root = json ? JsonTree.parse(text, source) : YamlTree.parse(text, source, ROOT, true);
    if (root.isEmpty()) {
      throw source.whole().error("it is empty", "Start from an example in config/.");
    }
    if (!root.isMap()) {
      throw source.whole().error("it holds no keys", "Check that it is the right file.");
    }
    return root;
  }

  /** One YAML value from the command line. */
  public static Node value(String name, String text, Source source) {
    Node plain = Node.scalar(name, source.whole(), text);
    return plain.isNumber() ? plain : YamlTree.parse(text, source, name, false);
  }

  /** Whether a node is a whole file, and not something written out inside one. */
  public static boolean isFile(Node node) {
    return node.name().equals(ROOT);
  }

  /** Checks the first two keys of one of our own files. */
  public static void checkFormat(Node root, String format, int newestVersion) {
    if (!root.has("format") || !root.has("format_version")) {
      String missing = root.has("format") ? "format_version" : "format";
      throw root.error(
          "'" + missing + "' is missing",
          "Start the file with 'format: "
              + format
              + "' and 'format_version: "
              + newestVersion
              + "'.");
    }
    Node given = root.get("format");
    if (!given.text().equals(format)) {
      throw given.error(
          "this is a " + Place.quote(given.text()) + " file", "Give a " + format + " file here.");
    }
    Node version = root.get("format_version");
    if (version.whole(1, Integer.MAX_VALUE) > newestVersion) {
      throw version.error(
          "format_version " + version.text() + " is newer than this locospeed",
          "Upgrade locospeed; this one reads up to version " + newestVersion + ".");
    }
  }

  static void put(Map<String, Node> fields, String key, Node value) {
    Node earlier = fields.put(key, value);
    if (earlier != null) {
      throw value.error(
          Place.quote(key) + " is given twice, first on line " + earlier.place().line(),
          "Keep one of them.");
    }
  }
}
