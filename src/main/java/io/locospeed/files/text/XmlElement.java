package io.locospeed.files.text;

import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/**
 * An element of an XML file that has been read whole. It knows its line, and whether anyone has
 * looked at it.
 */
public final class XmlElement {
  private final String name;
  private final Place place;
  private final Map<String, String> attributes = new LinkedHashMap<>();
  private final List<XmlElement> children = new ArrayList<>();
  private final StringBuilder text = new StringBuilder();
  private boolean seen;

  private XmlElement(XMLStreamReader xml, Source source, int depth) throws XMLStreamException {
    name = xml.getLocalName();
    place = new Place(source, xml.getLocation().getLineNumber());
    if (depth > Documents.MAX_DEPTH) {
      throw place.error("it is nested too deeply", "Check that it is the right file.");
    }
    for (int i = 0; i < xml.getAttributeCount(); i++) {
      attributes.put(xml.getAttributeLocalName(i), xml.getAttributeValue(i).strip());
    }
    while (xml.next() != XMLStreamConstants.END_ELEMENT) {
      if (xml.isStartElement()) {
        children.add(new XmlElement(xml, source, depth + 1));
      } else if (xml.isCharacters() && !xml.isWhiteSpace()) {
        text.append(xml.getText());
      }
    }
  }

  public static boolean isXml(Source source, Inputs inputs) {
    byte[] bytes = inputs.bytes(source);
    return new String(bytes, 0, Math.min(bytes.length, 200), StandardCharsets.ISO_8859_1)
        .replaceAll("[^!-~]", "")
        .startsWith("<");
  }

  public static XmlElement read(Source source, Inputs inputs) {
    Heap.require(source, 12L * inputs.bytes(source).length);
    try {
      return new XmlElement(
          Xml.open(new StringReader(Decoder.read(source, inputs).stripLeading())), source, 0);
    } catch (XMLStreamException e) {
      throw Xml.malformed(e, source);
    }
  }

  public String name() {
    return name;
  }

  public Place place() {
    return place;
  }

  public String text() {
    return text.toString().strip();
  }

  public Set<String> attributeNames() {
    return attributes.keySet();
  }

  /** Empty if there is none. */
  public String text(String attribute) {
    return attributes.getOrDefault(attribute, "");
  }

  public boolean has(String attribute) {
    return !text(attribute).isEmpty();
  }

  /** An attribute that must be there. */
  public Node get(String attribute) {
    if (!has(attribute)) {
      throw place.error(name + " has no " + attribute, "Add it.");
    }
    return Node.scalar(attribute, place, text(attribute));
  }

  /** The elements at any depth below this one whose names match a pattern, in the file's order. */
  public List<XmlElement> all(String pattern) {
    return all(pattern, element -> true);
  }

  /** The same, of which only those that are wanted count as looked at. */
  public List<XmlElement> all(String pattern, Predicate<XmlElement> wanted) {
    List<XmlElement> found = new ArrayList<>();
    collect(Pattern.compile(pattern), wanted, found);
    return found;
  }

  private void collect(Pattern pattern, Predicate<XmlElement> wanted, List<XmlElement> found) {
    for (XmlElement child : children) {
      int before = found.size();
      if (!pattern.matcher(child.name).matches()) {
        child.collect(pattern, wanted, found);
      } else if (wanted.test(child)) {
        found.add(child);
      }
      child.seen |= found.size() > before;
    }
  }

  /** The elements right below this one whose names match a pattern. */
  public List<XmlElement> children(String pattern) {
    Pattern names = Pattern.compile(pattern);
    List<XmlElement> found =
        children.stream().filter(child -> names.matcher(child.name).matches()).toList();
    found.forEach(child -> child.seen = true);
    return found;
  }

  /** Every element below this one. None of them counts as looked at. */
  public Stream<XmlElement> descendants() {
    return children.stream().flatMap(child -> Stream.concat(Stream.of(child), child.descendants()));
  }

  /** The names of the outermost elements below this one in which nothing has been looked at. */
  public Stream<String> unseen() {
    return children.stream().flatMap(child -> child.seen ? child.unseen() : Stream.of(child.name));
  }
}
