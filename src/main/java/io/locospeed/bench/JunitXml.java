package io.locospeed.bench;

import io.locospeed.files.out.Decimals;
import io.locospeed.files.text.Place;
import java.io.StringWriter;
import java.util.List;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/** Bench results in the form that CI servers read: one test case for each test case. */
public final class JunitXml {
  public static final String NAME = "junit.xml";

  private JunitXml() {}

  public static String of(List<TestCaseResult> results) {
    StringWriter text = new StringWriter();
    try {
      XMLStreamWriter xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text);
      xml.writeStartDocument("UTF-8", "1.0");
      xml.writeStartElement("testsuite");
      xml.writeAttribute("name", "locospeed hil");
      xml.writeAttribute("tests", Integer.toString(results.size()));
      long spoilt = results.stream().filter(TestCaseResult::spoilt).count();
      xml.writeAttribute(
          "failures",
          Long.toString(results.stream().filter(TestCaseResult::failed).count() - spoilt));
      xml.writeAttribute("errors", Long.toString(spoilt));
      xml.writeAttribute(
          "skipped", Long.toString(results.stream().filter(TestCaseResult::skipped).count()));
      for (TestCaseResult result : results) {
        xml.writeCharacters("\n  ");
        testCase(xml, result);
      }
      xml.writeCharacters("\n");
      xml.writeEndDocument();
    } catch (XMLStreamException e) {
      throw new IllegalStateException(e);
    }
    return text + "\n";
  }

  private static void testCase(XMLStreamWriter xml, TestCaseResult result)
      throws XMLStreamException {
    xml.writeStartElement("testcase");
    xml.writeAttribute("classname", "hil");
    xml.writeAttribute("name", Place.printable(result.testCase().name()));
    xml.writeAttribute("time", Decimals.of(result.seconds(), 3));
    if (result.skipped()) {
      xml.writeEmptyElement("skipped");
      xml.writeAttribute("message", "it needs our own plant");
    } else if (result.failed()) {
      List<String> failures = result.failures().stream().map(Place::printable).toList();
      xml.writeStartElement(result.spoilt() ? "error" : "failure");
      xml.writeAttribute("message", failures.get(0));
      xml.writeCharacters(String.join("\n", failures));
      xml.writeEndElement();
    }
    xml.writeEndElement();
  }
}
