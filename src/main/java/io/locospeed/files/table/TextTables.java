package io.locospeed.files.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.locospeed.files.text.Decoder;
import io.locospeed.files.text.Inputs;
import io.locospeed.files.text.Source;
import java.io.IOException;
import java.io.PushbackReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tells a text's encoding and its format from its start. */
final class TextTables {
  private static final Pattern XML_START =
      Pattern.compile("\\s*<(\\?xml|!--|!DOCTYPE|gpx\\b|[\\w:]+ xmlns|\\w+>\\s*<)");
  private static final Pattern JSON_START = Pattern.compile("\\s*(\\{|\\[\\s*[\\[{])");
  private static final Pattern OWN_FILE = Pattern.compile("(?m)^format: *(locospeed-[a-z-]+)");
  private static final int SNIFFED_LINES = 200;

  /**
   * A header alone is too short for the detector, but only its own encoding makes it headings that
   * we know.
   */
  private static final List<String> BY_HEADINGS =
      List.of("GB18030", "windows-1251", "KOI8-R", "IBM866", "Big5");

  private TextTables() {}

  static Charset charset(
      byte[] head, boolean whole, @Nullable Charset named, Source source, Inputs inputs) {
    Charset marked = Decoder.marked(head);
    if (marked != null || named != null) {
      return marked != null ? marked : Objects.requireNonNull(named);
    }
    Charset detected = Decoder.charset(head, whole, source, new Inputs());
    if (detected.equals(UTF_8)) {
      return Decoder.charset(head, whole, source, inputs);
    }
    Charset best =
        Stream.concat(
                Stream.of(detected),
                BY_HEADINGS.stream().filter(Charset::isSupported).map(Charset::forName))
            .max(
                Comparator.comparingLong(
                    charset ->
                        Vocabulary.headingsIn(
                            new String(head, 0, Math.min(head.length, 2000), charset))))
            .orElseThrow();
    Decoder.note(best, source, inputs);
    return best;
  }

  static Table.Rows rows(Reader text, String start, Source source, Inputs inputs)
      throws IOException {
    String[] fix = {KeyedRows.TIME, KeyedRows.LATITUDE, KeyedRows.LONGITUDE};
    if (XML_START.matcher(start).lookingAt()) {
      return new KeyedRows(new GpxPoints(fromFirstSign(text), source, inputs), "GPX", source, fix);
    }
    Matcher ours = OWN_FILE.matcher(start);
    if (ours.find()) {
      throw source
          .whole()
          .error(
              "it is a " + ours.group(1) + " file, and no table", "Check the order of the files.");
    }
    if (GeoJsonPoints.isGeoJson(start)) {
      return new KeyedRows(
          new GeoJsonPoints(fromFirstSign(text), source),
          "GeoJSON",
          source,
          KeyedRows.LATITUDE,
          KeyedRows.LONGITUDE);
    }
    if (NmeaFixes.isNmea(start)) {
      return new KeyedRows(new NmeaFixes(new Lines(text, source)), "NMEA 0183", source, fix);
    }
    if (JsonLines.fits(start)) {
      return new KeyedRows(new JsonLines(new Lines(text, source)), "JSON Lines", source);
    }
    if (JSON_START.matcher(start).lookingAt()) {
      return new KeyedRows(new JsonArrays(fromFirstSign(text), source), "JSON", source);
    }
    List<String> sample =
        start
            .lines()
            .filter(line -> !line.isBlank() && !line.startsWith("# "))
            .limit(SNIFFED_LINES)
            .toList();
    char delimiter = DelimitedRows.sniff(sample);
    Lines lines = new Lines(text, source);
    return delimiter == ',' && SpacedRows.fits(sample)
        ? new SpacedRows(lines, sample)
        : new DelimitedRows(lines, delimiter, source, inputs);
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
}
