package io.locospeed.files.sfera;

import io.locospeed.files.text.Place;
import io.locospeed.files.text.XmlElement;
import java.time.Duration;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.Optional;

/** Attributes in the simple types of XML Schema. */
final class Values {
  private Values() {}

  static boolean isTrue(String text) {
    return text.matches("(?i)true|1");
  }

  /** Some senders write the years 0001 and 9999 for no time at all. */
  static Optional<OffsetDateTime> time(XmlElement element, String attribute) {
    String text = element.text(attribute);
    try {
      return text.isEmpty() || text.matches("(0001|9999).*")
          ? Optional.empty()
          : Optional.of(OffsetDateTime.parse(text.matches(".*T[\\d:.]+") ? text + "Z" : text));
    } catch (DateTimeParseException e) {
      throw element
          .place()
          .error(attribute + " is " + Place.quote(text), "Write it as 2026-05-17T10:52:00Z.");
    }
  }

  /** Seconds since 1970, or NaN. */
  static double epochS(XmlElement element, String attribute) {
    return time(element, attribute)
        .map(time -> (double) time.toInstant().toEpochMilli() / 1000)
        .orElse(Double.NaN);
  }

  /** NaN if there is none. Some senders write out the zero years and months. */
  static double durationS(XmlElement element, String attribute) {
    String text = element.text(attribute);
    try {
      return text.isEmpty()
          ? Double.NaN
          : Math.abs(
              (double) Duration.parse(text.replaceFirst("P(0+Y)?(0+M)?", "P")).toMillis() / 1000);
    } catch (DateTimeParseException e) {
      throw element.place().error(attribute + " is " + Place.quote(text), "Write it as PT30S.");
    }
  }

  static double number(XmlElement element, String attribute, double fallback) {
    return element.has(attribute) ? element.get(attribute).number() : fallback;
  }

  /** The text of the first element below this one with such a name; empty if there is none. */
  static String text(XmlElement element, String pattern) {
    return element.all(pattern).stream().map(XmlElement::text).findFirst().orElse("");
  }

  /** Whether a train is within the bounds of length that an element sets, if it sets any. */
  static boolean fits(XmlElement element, double trainLengthM) {
    return trainLengthM >= number(element, "minimumTrainLength", 0)
        && trainLengthM <= number(element, "maximumTrainLength", Double.POSITIVE_INFINITY);
  }
}
