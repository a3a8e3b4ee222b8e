package io.locospeed.files;

import static org.assertj.core.api.Assertions.assertThat;

import io.locospeed.files.keys.Key;
import io.locospeed.files.keys.KeyNames;
import io.locospeed.files.keys.Shape;
import io.locospeed.testing.Formats;
import io.locospeed.testing.Schemas;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The manual's tables of keys agree with the declarations. */
class ManualKeysTest {
  private static final Pattern CODE = Pattern.compile("`([^`]+)`");
  private static final Pattern HEADER =
      Pattern.compile("\\| ((other )?key|key in a scenario|key of a signal|under `\\w+`) .*");

  /** The keys in the first cell of a row, and the cell with their defaults. */
  private record Row(List<String> keys, String defaults) {}

  private final Map<String, List<Key<?>>> declared = new HashMap<>();

  ManualKeysTest() {
    Formats.keys()
        .forEach(
            key ->
                KeyNames.of(key)
                    .forEach(
                        name ->
                            declared
                                .computeIfAbsent(name.name(), unused -> new ArrayList<>())
                                .add(key)));
  }

  @Test
  void everyKeyIsInTheManual() throws IOException {
    Set<String> missing =
        Formats.keys().stream().map(Key::name).collect(Collectors.toCollection(TreeSet::new));
    for (Path page : Schemas.filesIn(Path.of("docs"), ".md")) {
      Files.readAllLines(page).stream()
          .flatMap(line -> CODE.matcher(line).results())
          .flatMap(code -> Stream.of(code.group(1).split("\\W+")))
          .forEach(
              word ->
                  declared
                      .getOrDefault(word, List.of())
                      .forEach(key -> missing.remove(key.name())));
    }
    assertThat(missing).isEmpty();
  }

  @Test
  void everyKeyInItsTablesIsDeclared() throws IOException {
    assertThat(rows().stream().flatMap(row -> row.keys.stream()))
        .hasSizeGreaterThan(120)
        .isSubsetOf(declared.keySet());
  }

  @Test
  void everyNumberThatItGivesAsADefaultIsTheDeclaredOne() throws IOException {
    int compared = 0;
    for (Row row : rows()) {
      String[] cells = row.defaults.replaceFirst(";.*", "").split(", ", -1);
      for (int i = 0; cells.length == row.keys.size() && i < cells.length; i++) {
        List<Double> defaults =
            declared.get(row.keys.get(i)).stream().flatMap(ManualKeysTest::shownDefault).toList();
        if (cells[i].matches("-?[\\d.]+") && !defaults.isEmpty()) {
          double given = Double.parseDouble(cells[i]);
          assertThat(defaults).as(row.keys.get(i)).anyMatch(one -> Math.abs(one - given) < 1e-9);
          compared++;
        }
      }
    }
    assertThat(compared).isGreaterThan(12);
  }

  private static Stream<Double> shownDefault(Key<?> key) {
    double toSi = key.shape() instanceof Shape.Amount amount ? amount.quantity().toSi() : 1;
    return key.fallback() instanceof Number number
        ? Stream.of(number.doubleValue() / toSi)
        : Stream.of();
  }

  private static List<Row> rows() throws IOException {
    List<Row> rows = new ArrayList<>();
    for (Path page : Schemas.filesIn(Path.of("docs"), ".md")) {
      List<String> header = List.of();
      for (String line : Files.readAllLines(page)) {
        List<String> cells = Stream.of(line.split("(?<!\\\\)\\|", -1)).map(String::strip).toList();
        if (!line.startsWith("|") || HEADER.matcher(line).matches()) {
          header = line.startsWith("|") ? cells : List.of();
        } else if (!header.isEmpty()) {
          rows.add(
              new Row(
                  CODE.matcher(cells.get(1))
                      .results()
                      .map(code -> code.group(1).replaceAll(":.*|.*\\.", ""))
                      .toList(),
                  header.contains("default") ? cells.get(header.indexOf("default")) : ""));
        }
      }
    }
    return rows;
  }
}
