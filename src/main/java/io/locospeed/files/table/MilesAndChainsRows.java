package io.locospeed.files.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites British positions as 7m 54ch. They come as a column of miles with one of chains or yards
 * after it, or as 7.54 under a heading such as "Miles.Chains".
 */
final class MilesAndChainsRows implements Table.Rows {
  private static final int TITLE_ROWS = 100;
  private static final Pattern JOINED =
      Pattern.compile(
          "(?i)(?<!\\p{L})m(i|iles?)?\\s*([.,/&-]|and)?\\s*(?<=[^\\p{L}]|and)ch(ains?)?(?!\\p{L})");
  private static final Pattern DOTTED =
      Pattern.compile("(?<![\\d.,])(\\d{1,4})(?:[.,](\\d{1,2}))?(?![\\d.,]| ?\\p{L})");

  private final Table.Rows rows;
  private List<String> header = List.of();
  private List<Integer> joined = List.of();
  private List<Integer> parts = List.of();
  private int seen;

  MilesAndChainsRows(Table.Rows rows) {
    this.rows = rows;
  }

  @Override
  public @Nullable Row next() throws IOException {
    Row row = rows.next();
    if (row != null && header.isEmpty() && seen++ < TITLE_ROWS && !row.isData()) {
      joined = columns(row, i -> JOINED.matcher(row.cell(i)).find());
      parts =
          columns(
              row,
              i ->
                  i > 0
                      && Vocabulary.is("route.chains", row.cell(i))
                      && Heading.of(row.cell(i - 1)).unit().equals("mi"));
      header = joined.size() + parts.size() > 0 && row.widerThan(1) ? row.cells() : header;
    }
    if (row == null || header.isEmpty()) {
      return row;
    }
    boolean heads = row.cells().equals(header);
    List<String> cells = new ArrayList<>(row.cells());
    for (int i = 0; i < cells.size(); i++) {
      String cell = cells.get(i);
      if (joined.contains(i)) {
        // A spreadsheet drops the last zero of 7.50, which is 50 chains.
        cells.set(
            i,
            heads
                ? JOINED.matcher(cell).replaceAll("miles")
                : DOTTED
                    .matcher(cell)
                    .replaceAll(
                        post ->
                            post.group(1)
                                + "m "
                                + (Objects.requireNonNullElse(post.group(2), "") + "00")
                                    .substring(0, 2)
                                + "ch"));
      } else if (parts.contains(i)) {
        boolean yards = Vocabulary.plain(header.get(i)).startsWith("y");
        cells.set(
            i - 1,
            cells.get(i - 1)
                + (heads || cell.isEmpty()
                    ? ""
                    : "m " + cell.replace(',', '.') + (yards ? "yd" : "ch")));
        cells.set(i, "");
      }
    }
    return new Row(row.line(), cells, row.defect(), row.merged());
  }

  private static List<Integer> columns(Row row, IntPredicate test) {
    return IntStream.range(0, row.cells().size())
        .filter(i -> row.cell(i).length() < 60)
        .filter(test)
        .boxed()
        .toList();
  }

  @Override
  public String format() {
    return rows.format();
  }

  @Override
  public char delimiter() {
    return rows.delimiter();
  }
}
