package io.locospeed.files.out;

import io.locospeed.files.text.Place;
import java.io.StringWriter;
import java.util.List;
import java.util.Locale;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/** Results in the form that CI servers read. */
public final class JunitXml {
  public static final String NAME = "junit.xml";

  /** Each but the first is the name of its element. */
  public enum Outcome {
    PASS,
    FAILURE,
    ERROR,
    SKIPPED
  }

  /** One test case, with what went wrong or why it was skipped. */
  public record Case(String name, double seconds, Outcome outcome, List<String> messages) {
    /** One that has passed unless it has a failure. */
    public static Case of(String name, List<String> failures) {
      return new Case(name, 0, failures.isEmpty() ? Outcome.PASS : Outcome.FAILURE, failures);
    }
  }

  private JunitXml() {}

  public static String of(String command, List<Case> cases) {
    StringWriter text = new StringWriter();
    try {
      XMLStreamWriter xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text);
      xml.writeStartDocument("UTF-8", "1.0");
      xml.writeStartElement("testsuite");
      xml.writeAttribute("name", "locospeed " + command);
      xml.writeAttribute("tests", Integer.toString(cases.size()));
      xml.writeAttribute("failures", count(cases, Outcome.FAILURE));
      xml.writeAttribute("errors", count(cases, Outcome.ERROR));
      xml.writeAttribute("skipped", count(cases, Outcome.SKIPPED));
      for (Case one : cases) {
        xml.writeCharacters("\n  ");
        write(xml, command, one);
      }
      xml.writeCharacters("\n");
      xml.writeEndDocument();
    } catch (XMLStreamException e) {
      throw new IllegalStateException(e);
    }
    return text + "\n";
  }

  private static String count(List<Case> cases, Outcome outcome) {
    return Long.toString(cases.stream().filter(one -> one.outcome() == outcome).count());
  }

  private static void write(XMLStreamWriter xml, String command, Case one)
      throws XMLStreamException {
    xml.writeStartElement("testcase");
    xml.writeAttribute("classname", command);
    xml.writeAttribute("name", Place.printable(one.name()));
    xml.writeAttribute("time", Decimals.of(one.seconds(), 3));
    if (one.outcome() != Outcome.PASS) {
      List<String> messages = one.messages().stream().map(Place::printable).toList();
      xml.writeStartElement(one.outcome().name().toLowerCase(Locale.ROOT));
      xml.writeAttribute("message", messages.get(0));
      xml.writeCharacters(String.join("\n", messages));
      xml.writeEndElement();
    }
    xml.writeEndElement();
  }
}
