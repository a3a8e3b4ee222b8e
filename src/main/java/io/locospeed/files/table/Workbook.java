package io.locospeed.files.table;

import io.locospeed.files.text.Heap;
import io.locospeed.files.text.InputException;
import io.locospeed.files.text.Place;
import io.locospeed.files.text.Source;
import io.locospeed.files.text.Spelling;
import io.locospeed.files.text.Xml;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.SeekableByteChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.jspecify.annotations.Nullable;

/**
 * The parts of an xlsx workbook. Its sheets are streamed from the archive, and only its shared text
 * is kept in memory.
 */
final class Workbook implements Closeable {
  private static final int MAX_PACKED_BYTES = 64 << 20;
  private static final int MAX_SHARED_BYTES = 64 << 20;

  /** One sheet, with the size of its part, which stands for how much it holds. */
  private record Sheet(String name, ZipArchiveEntry part, boolean hidden) {}

  private final ZipFile zip;
  private final long packedBytes;
  private final Source source;
  private final List<Sheet> sheets = new ArrayList<>();
  private final Map<String, String> partsByType = new HashMap<>();
  private LocalDate dayZero = LocalDate.of(1899, 12, 30);

  /** A file is read where it lies. Anything else is read from its stream into memory. */
  Workbook(@Nullable Path file, InputStream stream, Source source) throws IOException {
    this.source = source;
    byte[] packed = file == null ? stream.readNBytes(MAX_PACKED_BYTES + 1) : new byte[0];
    packedBytes = file == null ? packed.length : Files.size(file);
    if (packedBytes > MAX_PACKED_BYTES) {
      throw source.whole().error("the workbook is larger than 64 MiB", "Save its sheet as CSV.");
    }
    SeekableByteChannel channel =
        file == null ? new SeekableInMemoryByteChannel(packed) : Files.newByteChannel(file);
    try {
      zip = ZipFile.builder().setSeekableByteChannel(channel).get();
      list();
    } catch (IOException | XMLStreamException | RuntimeException e) {
      channel.close();
      throw e instanceof InputException refused ? refused : damaged();
    }
  }

  private void list() throws IOException, XMLStreamException {
    if (zip.getEntry("content.xml") != null) {
      throw source.whole().error("it is an OpenDocument file", "Save it as xlsx or CSV.");
    }
    Map<String, String> partsById = new HashMap<>();
    each(
        "xl/_rels/workbook.xml.rels",
        xml -> {
          String target = Xml.attribute(xml, "Target");
          String part = target.startsWith("/") ? target.substring(1) : "xl/" + target;
          partsById.put(Xml.attribute(xml, "Id"), part);
          partsByType.put(Xml.attribute(xml, "Type").replaceFirst(".*/", ""), part);
        });
    each(
        "xl/workbook.xml",
        xml -> {
          ZipArchiveEntry part = zip.getEntry(partsById.getOrDefault(Xml.attribute(xml, "id"), ""));
          if (xml.getLocalName().equals("sheet") && part != null) {
            sheets.add(
                new Sheet(
                    Xml.attribute(xml, "name"),
                    part,
                    Xml.attribute(xml, "state").endsWith("idden")));
          } else if (Xml.attribute(xml, "date1904").matches("1|true")) {
            dayZero = LocalDate.of(1904, 1, 1);
          }
        });
    if (sheets.isEmpty()) {
      throw damaged();
    }
  }

  /** Hands over each element of a small part, if the archive has that. */
  private void each(String name, Consumer<XMLStreamReader> elements)
      throws IOException, XMLStreamException {
    ZipArchiveEntry part = zip.getEntry(name);
    if (part != null) {
      try (InputStream stream = unpack(part, MAX_SHARED_BYTES)) {
        for (XMLStreamReader xml = Xml.open(stream); xml.hasNext(); xml.next()) {
          if (xml.isStartElement()) {
            elements.accept(xml);
          }
        }
      }
    }
  }

  /** The sizes that an archive states can lie, so what comes out is counted. */
  private InputStream unpack(ZipArchiveEntry part, long mostBytes) throws IOException {
    return new Metered(
        new Unpacked(zip.getInputStream(part), () -> packedBytes, source), 0, share -> {}) {
      @Override
      public int read(byte[] buffer, int offset, int length) throws IOException {
        if (count() > mostBytes) {
          throw source
              .whole()
              .error("its text unpacks to more than 64 MiB", "Save its sheet as CSV.");
        }
        return super.read(buffer, offset, length);
      }
    };
  }

  InputException damaged() {
    return source
        .whole()
        .error("it is an archive, but not a whole xlsx workbook", "Unpack it, or save it again.");
  }

  /** The sheets that are shown, with the fullest first. */
  List<String> names() {
    boolean anyShown = sheets.stream().anyMatch(sheet -> !sheet.hidden);
    return sheets.stream()
        .filter(sheet -> !sheet.hidden || !anyShown)
        .sorted(Comparator.comparingLong(sheet -> -sheet.part.getSize()))
        .map(Sheet::name)
        .toList();
  }

  SheetRows open(String name, DoubleConsumer progress) throws IOException {
    Sheet sheet =
        sheets.stream()
            .filter(one -> Spelling.fold(one.name).equals(Spelling.fold(name)))
            .min(Comparator.comparing(one -> !one.name.equals(name)))
            .orElseThrow(
                () ->
                    source
                        .whole()
                        .error(
                            "it has no sheet " + Place.quote(name),
                            Spelling.remedy(name, sheets.stream().map(Sheet::name).toList())));
    try {
      CellFormats formats = new CellFormats(dayZero);
      each(partsByType.getOrDefault("styles", "xl/styles.xml"), formats::read);
      List<String> merged = mergedRanges(sheet.part);
      InputStream cells =
          new Metered(unpack(sheet.part, Long.MAX_VALUE), sheet.part.getSize(), progress);
      return new SheetRows(Xml.open(cells), sheet.name, sharedText(), formats, merged, this);
    } catch (XMLStreamException | IOException | IllegalArgumentException e) {
      throw damaged();
    }
  }

  private SharedText sharedText() throws IOException, XMLStreamException {
    SharedText text = new SharedText();
    ZipArchiveEntry part =
        zip.getEntry(partsByType.getOrDefault("sharedStrings", "xl/sharedStrings.xml"));
    if (part != null) {
      Heap.require(source, Math.min(MAX_SHARED_BYTES, part.getSize()));
      try (InputStream stream = unpack(part, MAX_SHARED_BYTES)) {
        for (XMLStreamReader xml = Xml.open(stream); xml.hasNext(); xml.next()) {
          if (xml.isStartElement() && xml.getLocalName().equals("si")) {
            text.add(SheetRows.richText(xml));
          }
        }
      }
    }
    return text;
  }

  /** They stand after the rows, so they are found beforehand, in a pass that parses nothing. */
  private List<String> mergedRanges(ZipArchiveEntry part) throws IOException {
    List<String> ranges = new ArrayList<>();
    Pattern range =
        Pattern.compile("mergeCell\\s+ref=[\"']([A-Z]{1,3}\\d{1,7}:[A-Z]{1,3}\\d{1,7})[\"']");
    try (InputStream stream = unpack(part, Long.MAX_VALUE)) {
      String rest = "";
      for (byte[] block = stream.readNBytes(1 << 16);
          block.length > 0;
          block = stream.readNBytes(1 << 16)) {
        String text = rest + new String(block, StandardCharsets.ISO_8859_1);
        int end = 0;
        for (Matcher found = range.matcher(text);
            text.contains("mergeCell") && found.find();
            end = found.end()) {
          ranges.add(found.group(1));
        }
        rest = text.substring(Math.max(end, text.length() - 100));
      }
    }
    return ranges;
  }

  @Override
  public void close() throws IOException {
    zip.close();
  }
}
