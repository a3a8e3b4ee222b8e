package io.locospeed.files.text;

import java.io.Reader;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Opens XML so that it reads no DTD and nothing outside the file. */
public final class Xml {
  private Xml() {}

  /** A reader that stands at the root element. */
  public static XMLStreamReader open(Reader text) throws XMLStreamException {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    XMLStreamReader xml = factory.createXMLStreamReader(text);
    while (!xml.isStartElement()) {
      xml.next();
    }
    return xml;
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
