package io.locospeed.files.table;

import io.locospeed.files.text.Decoder;
import io.locospeed.files.text.InputException;
import io.locospeed.files.text.Inputs;
import io.locospeed.files.text.Place;
import io.locospeed.files.text.Source;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a table in any format that we read, one at a time: CSV, TSV, JSON Lines, xlsx, GPX,
 * NMEA 0183 or GeoJSON, gzipped or not. The format is told by content. Blank rows and comments are
 * left out.
 */
public final class Table implements AutoCloseable {
  /** The column that tells the several lines of a GPX or GeoJSON file apart. */
  public static final String PART = "part of the file";

  static final int MAX_COLUMNS = 2000;

  private static final Pattern XML_START =
      Pattern.compile("\\s*<(\\?xml|!--|!DOCTYPE|gpx\\b|[\\w:]+ xmlns)");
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
  private final InputStream stream;
  private final Rows rows;
  private final String packing;
  private final Deque<Row> ahead = new ArrayDeque<>();

  private Table(Source source, InputStream stream, Rows rows, String packing) {
    this.source = source;
    this.stream = stream;
    this.rows = rows;
    this.packing = packing;
  }

  /** Opens a table. Progress is told, from 0 to 1, as the file is read. */
  public static Table open(Source source, Inputs inputs, DoubleConsumer progress) {
    InputStream stream = InputStream.nullInputStream();
    try {
      Path path = source.path();
      stream = inputs.open(source);
      long size = path != null && Files.isRegularFile(path) ? Files.size(path) : 0;
      stream = new BufferedInputStream(new Metered(stream, size, progress), 1 << 16);
      boolean gzipped = isGzip(peek(stream, 2));
      stream = gunzipped(stream, source);
      byte[] head = peek(stream, SNIFFED_BYTES);
      if (isZip(head)) {
        return new Table(
            source, stream, new SheetRows(stream, source, inputs), gzipped ? ", gzipped" : "");
      }
      if (head.length > 1 && head[0] == (byte) 0xD0 && head[1] == (byte) 0xCF) {
        throw source
            .whole()
            .error("it is an old or a protected Excel file", "Save it as xlsx or CSV.");
      }
      Charset charset = Decoder.charset(head, head.length < SNIFFED_BYTES, source, inputs);
      String start = new String(head, charset).replace("\uFEFF", "");
      Rows rows = ofText(new InputStreamReader(stream, charset), start, source, inputs);
      return new Table(source, stream, rows, ", " + charset.name() + (gzipped ? ", gzipped" : ""));
    } catch (IOException | InputException e) {
      close(stream, source);
      throw e instanceof IOException failure ? source.unreadable(failure) : (InputException) e;
    }
  }

  private static Rows ofText(Reader text, String start, Source source, Inputs inputs)
      throws IOException {
    String[] fix = {KeyedRows.LATITUDE, KeyedRows.LONGITUDE};
    if (XML_START.matcher(start).lookingAt()) {
      return new KeyedRows(
          new GpxPoints(fromFirstSign(text), source, inputs),
          "GPX",
          source,
          KeyedRows.TIME,
          fix[0],
          fix[1]);
    }
    if (GeoJsonPoints.isGeoJson(start)) {
      return new KeyedRows(new GeoJsonPoints(fromFirstSign(text), source), "GeoJSON", source, fix);
    }
    Lines lines = new Lines(text, source);
    if (NmeaFixes.isNmea(start)) {
      return new KeyedRows(
          new NmeaFixes(lines), "NMEA 0183", source, KeyedRows.TIME, fix[0], fix[1]);
    }
    boolean json =
        start
            .lines()
            .map(String::strip)
            .filter(line -> !JsonLines.isFiller(line))
            .findFirst()
            .orElse("")
            .startsWith("{");
    return json
        ? new KeyedRows(new JsonLines(lines), "JSON Lines", source)
        : new DelimitedRows(lines, start, source);
  }

  /** The text without byte-order marks, and without blanks before an XML declaration. */
  private static Reader fromFirstSign(Reader text) throws IOException {
    PushbackReader rest = new PushbackReader(text);
    int first = rest.read();
    while (first == '\uFEFF' || Character.isWhitespace(first)) {
      first = rest.read();
    }
    rest.unread(first);
    return rest;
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
    close(stream, source);
  }

  private static void close(InputStream stream, Source source) {
    try {
      stream.close();
    } catch (IOException e) {
      throw source.unreadable(e);
    }
  }
}
