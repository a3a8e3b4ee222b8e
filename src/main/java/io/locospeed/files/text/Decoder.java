package io.locospeed.files.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;
import org.mozilla.universalchardet.UniversalDetector;

/** Turns bytes into text, in the encodings that editors and spreadsheets save. */
public final class Decoder {

  /** Turkish Windows. It differs from Western European Windows only in eight letters. */
  private static final String LEGACY = "windows-1254";

  private Decoder() {}

  /** A whole file as text, with {@code \n} for each line end and no byte-order mark. */
  public static String read(Source source, Inputs inputs) {
    byte[] bytes = inputs.bytes(source);
    String text = new String(bytes, charset(bytes, true, source, inputs));
    if (text.indexOf(0) >= 0) {
      throw source.whole().error("it is not text", "Save it as YAML, JSON or CSV.");
    }
    // A file that was saved twice can carry two marks, and old tools end a file with Ctrl-Z.
    return text.replaceAll("\\A\uFEFF+|\u001A\\z", "").replace("\r\n", "\n").replace('\r', '\n');
  }

  /** The encoding of a file that starts with these bytes, or that is all of them. */
  public static Charset charset(byte[] bytes, boolean whole, Source source, Inputs inputs) {
    Charset marked = marked(bytes);
    if (marked != null) {
      return marked;
    }
    if (!UTF_8
        .newDecoder()
        .decode(ByteBuffer.wrap(bytes), CharBuffer.allocate(bytes.length), whole)
        .isError()) {
      return UTF_8;
    }
    // A code page hardly ever makes valid UTF-8 by chance, so a majority of it means stray bytes.
    String text = new String(bytes, UTF_8);
    long broken = text.chars().filter(c -> c == 0xFFFD).count();
    if (text.chars().filter(c -> c > 127).count() > 2 * broken) {
      int line = (int) text.substring(0, text.indexOf(0xFFFD) + 1).lines().count();
      inputs.notice(new Place(source, line), "a byte here is not UTF-8, and was read as \uFFFD.");
      return UTF_8;
    }
    Charset legacy = legacy(bytes);
    note(legacy, source, inputs);
    return legacy;
  }

  /** The encoding that the first bytes leave no doubt about, or null. */
  public static @Nullable Charset marked(byte[] bytes) {
    int first = bytes.length < 4 ? -1 : ByteBuffer.wrap(bytes).getInt();
    if (first == 0xFFFE0000 || first == 0x0000FEFF) {
      return Charset.forName(first == 0x0000FEFF ? "UTF-32BE" : "UTF-32LE");
    }
    // Without a mark, UTF-16 shows in the zero half of each ASCII character.
    if (first >>> 16 == 0xFFFE || (first & 0x00FF00FF) == 0) {
      return StandardCharsets.UTF_16LE;
    }
    if (first >>> 16 == 0xFEFF || (first & 0xFF00FF00) == 0) {
      return StandardCharsets.UTF_16BE;
    }
    return null;
  }

  /**
   * Latin scripts have single letters beyond ASCII, and no detector tells their code pages apart.
   * Others have whole words.
   */
  private static Charset legacy(byte[] bytes) {
    int beyond = 0;
    int inWords = 0;
    for (int i = 0; i < bytes.length; i++) {
      beyond += bytes[i] < 0 ? 1 : 0;
      inWords += i >= 2 && bytes[i] < 0 && bytes[i - 1] < 0 && bytes[i - 2] < 0 ? 1 : 0;
    }
    UniversalDetector detector = new UniversalDetector();
    detector.handleData(bytes);
    detector.dataEnd();
    String name = detector.getDetectedCharset();
    return Charset.forName(
        4 * inWords > beyond && name != null && Charset.isSupported(name) ? name : LEGACY);
  }

  /** Tells the user of an encoding that had to be guessed. */
  public static void note(Charset guessed, Source source, Inputs inputs) {
    inputs.notice(
        source.whole(),
        "it is not UTF-8, and was read as "
            + guessed.name().replace("windows", "Windows")
            + ". If names look wrong, save it as UTF-8, or for a table give --encoding.");
  }
}
