package io.locospeed.files.table;

import io.locospeed.files.text.Place;
import io.locospeed.files.text.Source;
import java.io.IOException;
import java.io.Reader;

/**
 * Text on its way to a parser: without byte-order marks, and with a limit on the length of a line.
 */
final class Lines extends Reader {
  static final int MAX_CHARS = 1 << 20;

  private final Reader inner;
  private final Source source;
  private int line = 1;
  private int length;
  private int zeros;
  private char last = '\n';
  private boolean ended;

  Lines(Reader inner, Source source) {
    this.inner = inner;
    this.source = source;
  }

  @Override
  public int read(char[] buffer, int offset, int wanted) throws IOException {
    int kept = 0;
    while (kept == 0 && wanted > 0) {
      int read = inner.read(buffer, offset, wanted);
      if (read < 0) {
        ended = true;
        return -1;
      }
      for (int i = offset; i < offset + read; i++) {
        char c = buffer[i];
        if (c == '\n' || c == '\r') {
          line += c == '\n' && last == '\r' ? 0 : 1;
          length = 0;
        } else if (++length > MAX_CHARS) {
          throw new Place(source, line)
              .error(
                  "this line has more than " + MAX_CHARS + " characters",
                  "Check that it is the right file.");
        }
        // Files that were joined have marks inside, and a card that lost power ends in zeros.
        if (c == 0 && line < 3 && ++zeros > 8) {
          throw source
              .whole()
              .error("it is not text", "Give CSV, TSV, JSON Lines, xlsx, GPX, NMEA or GeoJSON.");
        }
        if (c != '\uFEFF' && c != 0 && c != '\u001A') {
          buffer[offset + kept++] = c;
          last = c;
        }
      }
    }
    return kept;
  }

  /** Whether the text has ended in the middle of this line. */
  boolean endsInside(int lineNumber) {
    return ended && lineNumber == line && last != '\n' && last != '\r';
  }

  @Override
  public void close() throws IOException {
    inner.close();
  }
}
