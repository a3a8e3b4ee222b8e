package io.locospeed.files.table;

import io.locospeed.files.text.Inputs;
import io.locospeed.files.text.Place;
import io.locospeed.files.text.Source;
import io.locospeed.files.text.Xml;
import java.io.Reader;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/**
 * The points of a GPX file's tracks and routes. Waypoints count only if they have times, and there
 * is nothing else.
 */
final class GpxPoints implements KeyedRows.Records {
  /** A day at 1 Hz, which memory holds. */
  private static final int MOST_WAYPOINTS = 100_000;

  private final XMLStreamReader xml;
  private final Source source;
  private final Inputs inputs;
  private int parts;
  private String part = "";
  private boolean any;
  private boolean ended;
  private final Deque<Waypoint> waypoints = new ArrayDeque<>();

  private record Waypoint(Row row, Map<String, String> values) {}

  GpxPoints(Reader text, Source source, Inputs inputs) {
    this.source = source;
    this.inputs = inputs;
    try {
      xml = Xml.open(text);
    } catch (XMLStreamException e) {
      throw Xml.malformed(e, source);
    }
    if (!xml.getLocalName().equals("gpx")) {
      throw source
          .whole()
          .error(
              "it is XML of a kind that we do not read: its root is "
                  + Place.quote(xml.getLocalName()),
              "Of XML, a log may be GPX alone. Export it as CSV.");
    }
  }

  @Override
  public @Nullable Row next(BiConsumer<String, String> values) {
    try {
      while (!ended && xml.hasNext()) {
        String name = xml.next() == XMLStreamConstants.START_ELEMENT ? xml.getLocalName() : "";
        if (name.equals("trk") || name.equals("rte")) {
          part = String.valueOf(++parts);
        } else if (name.equals("trkpt") || name.equals("rtept")) {
          Row row = new Row(xml.getLocation().getLineNumber(), List.of());
          point(values);
          any = true;
          waypoints.clear();
          return row;
        } else if (name.equals("wpt") && !any) {
          keepWaypoint();
        }
      }
    } catch (XMLStreamException e) {
      // A logger that loses power leaves its file without an end.
      if ((!any && waypoints.isEmpty()) || e.getLocation() == null) {
        throw Xml.malformed(e, source);
      }
      inputs.warn(
          new Place(source, e.getLocation().getLineNumber()),
          "the XML breaks off here, and was read up to its last whole point.");
    }
    ended = true;
    Waypoint next = waypoints.poll();
    if (next == null) {
      return null;
    }
    next.values.forEach(values);
    return next.row;
  }

  private void keepWaypoint() throws XMLStreamException {
    Waypoint one =
        new Waypoint(new Row(xml.getLocation().getLineNumber(), List.of()), new LinkedHashMap<>());
    point(one.values::put);
    if (waypoints.size() == MOST_WAYPOINTS) {
      throw source
          .whole()
          .error(
              "it has more than " + MOST_WAYPOINTS + " timed waypoints",
              "Save the ride as a track.");
    }
    if (one.values.containsKey(KeyedRows.TIME)) {
      waypoints.add(one);
    }
  }

  private void point(BiConsumer<String, String> values) throws XMLStreamException {
    values.accept(KeyedRows.LATITUDE, Xml.attribute(xml, "lat"));
    values.accept(KeyedRows.LONGITUDE, Xml.attribute(xml, "lon"));
    values.accept(Table.PART, part);
    for (int depth = 1; depth > 0; ) {
      int event = xml.next();
      String key =
          switch (event == XMLStreamConstants.START_ELEMENT ? xml.getLocalName() : "") {
            case "time" -> KeyedRows.TIME;
            case "ele" -> KeyedRows.HEIGHT;
            case "speed" -> KeyedRows.SPEED;
            default -> "";
          };
      if (!key.isEmpty()) {
        values.accept(key, xml.getElementText().strip());
      } else {
        depth +=
            event == XMLStreamConstants.START_ELEMENT
                ? 1
                : event == XMLStreamConstants.END_ELEMENT ? -1 : 0;
      }
    }
  }
}
