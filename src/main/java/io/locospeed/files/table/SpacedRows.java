package io.locospeed.files.table;

import java.io.BufferedReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Text whose columns are parted by spaces. A line with a word for each column is split by its
 * words. In a printout with columns of fixed width, the words of any other line go by where they
 * stand.
 */
final class SpacedRows implements Table.Rows {
  /** A date keeps its time, and a heading its unit in brackets. */
  private static final Pattern WORD =
      Pattern.compile(
          "\\d{1,4}[-./]\\w{1,3}[-./]\\d{1,4} \\d{1,2}:\\S+(?: [AaPp][Mm]\\b)?|\\d{1,2}:[\\d:.]+-? \\d{1,4}[-./]\\w{1,3}[-./]\\d{1,4}|\"[^\"]*\"|\\S+(?: [(\\[][^)\\]]*[)\\]])?");

  private static final Pattern PHRASE = Pattern.compile("\\S+(?: \\S+)*");
  private static final Pattern RULE = Pattern.compile("[-=_ ]+");
  private static final Pattern DECIMAL_COMMA = Pattern.compile("[-+]?[\\d.]*\\d,\\d+%?");

  private final BufferedReader lines;
  private final int columns;

  /** The start and the end of each column; none unless they are aligned. */
  private final List<MatchResult> spans;

  private int line;

  SpacedRows(Lines text, List<String> sample) {
    lines = new BufferedReader(text);
    // A title may have a number in it, but it has few words, or no wide space, beside the rows.
    List<String> numeric = sample.stream().filter(one -> words(one).isData()).toList();
    String middle = numeric.get(numeric.size() / 2);
    Predicate<String> isTitle =
        one ->
            2 * words(one).cells().size() <= words(middle).cells().size()
                || (middle.strip().contains("  ") && !one.strip().contains("  "));
    List<String> data = numeric.stream().dropWhile(isTitle).toList();
    List<String> ofTable = new ArrayList<>(data);
    // The header is the line above the data that has the most phrases.
    Optional<String> header =
        sample.stream()
            .takeWhile(one -> !one.equals(data.get(0)))
            .filter(
                one -> !RULE.matcher(one).matches() && PHRASE.matcher(one).results().count() > 1)
            .max(Comparator.comparingLong(one -> PHRASE.matcher(one).results().count()));
    header.ifPresent(
        one ->
            ofTable.add(
                PHRASE.matcher(one).replaceAll(phrase -> "x".repeat(phrase.group().length()))));
    // Where two spaces or more part each column from the next, a cell may have several words.
    List<MatchResult> wide = spans(ofTable, PHRASE);
    if (header.isPresent()
        && wide.size() == PHRASE.matcher(header.get()).results().count()
        && 2
                * data.stream()
                    .filter(one -> PHRASE.matcher(one).results().count() == wide.size())
                    .count()
            >= data.size()) {
      spans = wide;
      columns = wide.size();
      return;
    }
    List<MatchResult> found = spans(ofTable, WORD);
    Map<Integer, Long> counts =
        data.stream()
            .collect(
                Collectors.groupingBy(
                    one -> words(one).cells().size(), TreeMap::new, Collectors.counting()));
    int usual =
        counts.entrySet().stream()
            .max(Map.Entry.comparingByValue())
            .map(Map.Entry::getKey)
            .orElse(0);
    boolean aligned =
        found.size() >= usual
            || (found.size() > 1 && ofTable.size() > data.size() && counts.size() > 1);
    spans = aligned ? found : List.of();
    columns = aligned ? found.size() : usual;
  }

  /** The stretches in which any of the lines has a cell. */
  private static List<MatchResult> spans(List<String> lines, Pattern cell) {
    char[] taken =
        " ".repeat(lines.stream().mapToInt(String::length).max().orElse(0)).toCharArray();
    lines.forEach(
        one ->
            cell.matcher(one)
                .results()
                .forEach(word -> Arrays.fill(taken, word.start(), word.end(), 'x')));
    return Pattern.compile("x+").matcher(new String(taken)).results().toList();
  }

  /**
   * Whether lines in which no other delimiter was found are parted by spaces, and not by commas.
   */
  static boolean fits(List<String> sample) {
    long spaced =
        sample.stream()
            .map(SpacedRows::words)
            .filter(
                row ->
                    row.isData()
                        && row.cells().stream()
                            .allMatch(
                                word ->
                                    !word.contains(",") || DECIMAL_COMMA.matcher(word).matches()))
            .count();
    return spaced > 1 && spaced > sample.stream().filter(one -> one.contains(",")).count() / 2;
  }

  private static Row words(String line) {
    return new Row(0, WORD.matcher(line).results().map(word -> Table.trim(word.group())).toList());
  }

  @Override
  public @Nullable Row next() throws IOException {
    String text = lines.readLine();
    line++;
    if (text == null || text.startsWith("# ") || RULE.matcher(text).matches()) {
      return text == null ? null : new Row(line, List.of());
    }
    List<String> phrases = PHRASE.matcher(text).results().map(MatchResult::group).toList();
    List<String> words = words(text).cells();
    if (phrases.size() == columns || spans.isEmpty()) {
      return new Row(line, phrases.size() == columns ? phrases : words);
    }
    if (words.size() == columns && words.stream().allMatch(word -> word.matches("[-+]?[\\d.].*"))) {
      return new Row(line, words);
    }
    String[] cells = new String[columns];
    Arrays.fill(cells, "");
    WORD.matcher(text).results().forEach(word -> cells[nearest(word)] += " " + word.group());
    return new Row(line, Stream.of(cells).map(cell -> Table.trim(cell.strip())).toList());
  }

  /** The column that a word overlaps most, or misses least. */
  private int nearest(MatchResult word) {
    return IntStream.range(0, spans.size())
        .boxed()
        .max(
            Comparator.comparingInt(
                i ->
                    Math.min(word.end(), spans.get(i).end())
                        - Math.max(word.start(), spans.get(i).start())))
        .orElseThrow();
  }

  @Override
  public String format() {
    return spans.isEmpty() ? "text with spaces" : "text in columns of fixed width";
  }

  /** Like a semicolon, a space leaves open what a comma in a number means. */
  @Override
  public char delimiter() {
    return ' ';
  }
}
