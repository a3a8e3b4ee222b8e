package io.locospeed.files.table;

import io.locospeed.files.text.InputException;
import io.locospeed.files.text.Inputs;
import io.locospeed.files.text.Place;
import io.locospeed.files.text.Source;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a table in any format that we read, one at a time: delimited or spaced text, JSON,
 * xlsx, GPX, NMEA 0183 or GeoJSON, gzipped or not. The format is told by content. Blank rows and
 * comments are left out.
 */
public final class Table implements AutoCloseable {
  /** The column that tells the several lines of a GPX or GeoJSON file apart. */
  public static final String PART = "part of the file";

  static final int MAX_COLUMNS = 2000;

  private static final int SNIFFED_BYTES = 256 << 10;

  /** One format's way to the next row. It returns null at the end. */
  interface Rows {
    @Nullable Row next() throws IOException;

    /** What was found, for the user: "CSV with semicolons". */
    String format();

    /** The delimiter, or a comma where numbers are sure to have decimal points. */
    char delimiter();
  }

  private final Source source;
  private final Deque<Closeable> resources = new ArrayDeque<>();
  private final Deque<Row> ahead = new ArrayDeque<>();
  private final Rows rows;
  private String packing = "";

  /** These first bytes show a file that holds no table that we can read. */
  private static final Map<String, String> OTHER_KINDS =
      Map.of(
          "\u00D0\u00CF",
          "an old or a protected Excel file",
          "%PDF",
          "a PDF document",
          "SQLite format",
          "an SQLite database",
          "PAR1",
          "a Parquet file",
          "MATLAB 5",
          "a MATLAB file",
          "\u0089HDF",
          "an HDF5 file",
          "MDF  ",
          "an MDF measurement",
          "7z\u00BC",
          "a 7-Zip archive",
          "Rar!",
          "a RAR archive");

  /** Opens a table with no choice made. */
  public static Table open(Source source, Inputs inputs) {
    return open(source, TableChoice.NONE, inputs, share -> {});
  }

  /**
   * Of a workbook it opens the first chosen sheet, or else the fullest. Progress is told, from 0 to
   * 1, as the file is read.
   */
  public static Table open(
      Source source, TableChoice choice, Inputs inputs, DoubleConsumer progress) {
    return new Table(source, choice, inputs, progress);
  }

  private Table(Source source, TableChoice choice, Inputs inputs, DoubleConsumer progress) {
    this.source = source;
    try {
      Rows all = new MilesAndChainsRows(new SplitClockRows(all(choice, inputs, progress)));
      rows = choice.where().isEmpty() ? all : new WhereRows(all, choice.where(), source);
    } catch (IOException | InputException e) {
      close();
      throw e instanceof IOException failure ? source.unreadable(failure) : (InputException) e;
    }
  }

  private Rows all(TableChoice choice, Inputs inputs, DoubleConsumer progress) throws IOException {
    Path path = inputs.contents().containsKey(source) ? null : source.path();
    InputStream stream = inputs.open(source);
    resources.push(stream);
    long size = path != null && Files.isRegularFile(path) ? Files.size(path) : 0;
    stream = new BufferedInputStream(new Metered(stream, size, progress), 1 << 16);
    boolean gzipped = isGzip(peek(stream, 2));
    packing = gzipped ? ", gzipped" : "";
    stream = gunzipped(stream, source);
    resources.push(stream);
    byte[] head = peek(stream, SNIFFED_BYTES);
    if (isZip(head)) {
      Workbook book = new Workbook(inPlace(source, inputs), stream, source);
      resources.push(book);
      return book.open(
          (choice.sheets().isEmpty() ? book.names() : choice.sheets()).get(0), progress);
    }
    String magic = new String(head, 0, Math.min(head.length, 16), StandardCharsets.ISO_8859_1);
    OTHER_KINDS.forEach(
        (start, kind) -> {
          if (magic.startsWith(start)) {
            throw source.whole().error("it is " + kind, "Save it as xlsx or CSV.");
          }
        });
    if (!choice.sheets().isEmpty()) {
      throw source
          .whole()
          .error(
              "it is no workbook, so it has no sheet " + Place.quote(choice.sheets().get(0)),
              "Leave out --sheet.");
    }
    Charset charset =
        TextTables.charset(head, head.length < SNIFFED_BYTES, choice.encoding(), source, inputs);
    packing = ", " + charset.name() + packing;
    return TextTables.rows(
        new InputStreamReader(stream, charset),
        new String(head, charset).replace("\uFEFF", ""),
        source,
        inputs);
  }

  /** The sheets that a workbook shows, with the fullest first; none for any other file. */
  public static List<String> sheets(Source source, Inputs inputs) {
    try (InputStream stream = gunzipped(inputs.open(source), source)) {
      if (!isZip(peek(stream, 4))) {
        return List.of();
      }
      try (Workbook book = new Workbook(inPlace(source, inputs), stream, source)) {
        return book.names();
      }
    } catch (IOException e) {
      throw source.unreadable(e);
    }
  }

  /** The file, if it is a workbook that can be read where it lies. */
  private static @Nullable Path inPlace(Source source, Inputs inputs) throws IOException {
    Path path = source.path();
    if (path == null || inputs.contents().containsKey(source) || !Files.isRegularFile(path)) {
      return null;
    }
    try (InputStream stream = Files.newInputStream(path)) {
      return isZip(stream.readNBytes(4)) ? path : null;
    }
  }

  /** The stream unpacked if it is gzipped, and otherwise as it is. */
  public static InputStream gunzipped(InputStream stream, Source source) throws IOException {
    InputStream buffered = new BufferedInputStream(stream);
    if (!isGzip(peek(buffered, 2))) {
      return buffered;
    }
    Metered packed = new Metered(buffered, 0, share -> {});
    return new BufferedInputStream(
        new Unpacked(new GZIPInputStream(packed, 1 << 12), packed::count, source), 1 << 16);
  }

  /** Whether these first bytes are those of a packed file, which can only be a table. */
  public static boolean isPacked(byte[] head) {
    return isGzip(head) || isZip(head);
  }

  private static boolean isGzip(byte[] head) {
    return head.length > 1 && head[0] == 0x1F && head[1] == (byte) 0x8B;
  }

  private static boolean isZip(byte[] head) {
    return head.length > 3 && ByteBuffer.wrap(head).getInt() == 0x504B0304;
  }

  private static byte[] peek(InputStream stream, int count) throws IOException {
    stream.mark(count);
    byte[] bytes = stream.readNBytes(count);
    stream.reset();
    return bytes;
  }

  /** The next rows, up to so many, without using them up. */
  public List<Row> peek(int count) {
    // Wide rows are looked at in smaller numbers, so that memory stays bounded.
    long chars = 0;
    while (ahead.size() < count && chars < 8 << 20) {
      Row row = read();
      if (row == null) {
        break;
      }
      ahead.add(row);
      chars += row.cells().stream().mapToLong(cell -> cell.length() + 20L).sum();
    }
    return List.copyOf(ahead);
  }

  /** The next row, or null at the end. */
  public @Nullable Row next() {
    return ahead.isEmpty() ? read() : ahead.remove();
  }

  private @Nullable Row read() {
    try {
      for (Row row = rows.next(); row != null; row = rows.next()) {
        if (row.cells().size() > MAX_COLUMNS) {
          throw tooWide(new Place(source, row.line()));
        }
        if ((row.widerThan(0) && !row.cell(0).startsWith("# ")) || !row.defect().isEmpty()) {
          return row;
        }
      }
      return null;
    } catch (IOException e) {
      throw source.unreadable(e);
    }
  }

  static InputException tooWide(Place place) {
    return place.error(
        "there are more than " + MAX_COLUMNS + " columns",
        "Export only the signals that you need.");
  }

  /** Takes off the spaces that spreadsheets and people leave round a value. */
  static String trim(String cell) {
    if (cell.isEmpty() || (plain(cell.charAt(0)) && plain(cell.charAt(cell.length() - 1)))) {
      return cell;
    }
    String bare = cell.replace('\u00A0', ' ').replace('\u202F', ' ').replace("\u200B", "").strip();
    // A quote after a space is not seen as one by the CSV parser.
    boolean quoted = bare.length() > 1 && bare.startsWith("\"") && bare.endsWith("\"");
    return quoted ? bare.substring(1, bare.length() - 1).strip() : bare;
  }

  private static boolean plain(char c) {
    return c > '"' && c < 127;
  }

  public String format() {
    return rows.format() + packing;
  }

  public char delimiter() {
    return rows.delimiter();
  }

  @Override
  public void close() {
    try {
      while (!resources.isEmpty()) {
        resources.pop().close();
      }
    } catch (IOException e) {
      throw source.unreadable(e);
    }
  }
}
