package io.locospeed.files.text;

import java.io.InputStream;
import java.io.Reader;
import java.util.Objects;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Opens XML so that it reads no DTD and nothing outside the file. */
public final class Xml {
  private Xml() {}

  /** A reader that stands at the root element. */
  public static XMLStreamReader open(Reader text) throws XMLStreamException {
    return atRoot(factory().createXMLStreamReader(text));
  }

  /** The same, in the encoding that the XML declares. */
  public static XMLStreamReader open(InputStream bytes) throws XMLStreamException {
    return atRoot(factory().createXMLStreamReader(bytes));
  }

  private static XMLInputFactory factory() {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    return factory;
  }

  private static XMLStreamReader atRoot(XMLStreamReader xml) throws XMLStreamException {
    while (!xml.isStartElement()) {
      xml.next();
    }
    return xml;
  }

  /** An attribute of the present element, in any namespace; empty if it has none. */
  public static String attribute(XMLStreamReader xml, String name) {
    return Objects.requireNonNullElse(xml.getAttributeValue(null, name), "");
  }

  public static InputException malformed(XMLStreamException cause, Source source) {
    String message =
        String.valueOf(cause.getMessage())
            .replaceFirst("(?s).*Message: ", "")
            .replaceFirst("\\.$", "");
    return new Place(source, cause.getLocation() == null ? 0 : cause.getLocation().getLineNumber())
        .error("not valid XML: " + Place.printable(message), "Export it again.");
  }
}
