package io.locospeed.files.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.locospeed.files.text.Spelling;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** The words that tables are known by, in each language that headings.txt has. */
public final class Vocabulary {
  private static final String FIRST = "en and tr: ";
  private static final Map<String, Set<String>> WORDS = load();

  private Vocabulary() {}

  private static Map<String, Set<String>> load() {
    Map<String, Set<String>> words = new LinkedHashMap<>();
    try (InputStream stream =
        Objects.requireNonNull(Vocabulary.class.getResourceAsStream("headings.txt"))) {
      for (String line : new String(stream.readAllBytes(), UTF_8).lines().toList()) {
        if (!line.isBlank() && !line.startsWith("#")) {
          String[] parts = line.split(" ", 3);
          Set<String> known = words.computeIfAbsent(parts[0], key -> new LinkedHashSet<>());
          List<String> entries =
              Stream.of(parts[2].split("\\|", -1)).map(Vocabulary::plain).toList();
          known.addAll(entries);
          if (parts[1].matches("en|tr")) {
            words.computeIfAbsent(FIRST + parts[0], key -> new LinkedHashSet<>()).addAll(entries);
          }
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return words;
  }

  /** Lower case, without accents or punctuation, and with a space between any two words. */
  static String plain(String text) {
    StringBuilder words = new StringBuilder();
    for (char c : Spelling.fold(text).toCharArray()) {
      boolean sign = c == '%' || c == '‰';
      words.append(sign ? " " + c + " " : Character.isLetterOrDigit(c) ? String.valueOf(c) : " ");
    }
    return String.join(
        " ", Stream.of(words.toString().split(" ", -1)).filter(word -> !word.isEmpty()).toList());
  }

  public static Set<String> of(String key) {
    return Collections.unmodifiableSet(WORDS.getOrDefault(key, Set.of()));
  }

  /**
   * The entries that a slip is looked for among. With every language, too many words would be near
   * one.
   */
  public static Set<String> inEnglishOrTurkish(String key) {
    return of(FIRST + key);
  }

  /** Whether a text is one of a key's entries. */
  public static boolean is(String key, String text) {
    return of(key).contains(plain(text));
  }

  /** Whether plain words hold one of a key's entries. Chinese has no spaces to find them by. */
  public static boolean holds(String key, String words) {
    String spaced = " " + words + " ";
    return of(key).stream()
        .anyMatch(
            word ->
                spaced.contains(Character.isIdeographic(word.charAt(0)) ? word : " " + word + " "));
  }

  /** Each way of writing a unit, and the unit's one name. */
  static Map<String, String> units() {
    Map<String, String> units = new HashMap<>();
    WORDS.forEach(
        (key, spellings) -> {
          if (key.startsWith("unit.")) {
            String name = key.substring("unit.".length()).replace('_', ' ');
            units.put(plain(name), name);
            spellings.forEach(spelling -> units.put(spelling, name));
          }
        });
    return units;
  }

  /** How many headings of any kind a text holds, which tells a right encoding from a wrong one. */
  static long headingsIn(String text) {
    String words = plain(text);
    return WORDS.keySet().stream()
        .filter(key -> key.matches("(log|route)\\..*") && holds(key, words))
        .count();
  }
}
