package io.locospeed.testing;

import io.locospeed.physics.Numbers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The measured rides beside the checkout. */
public final class Rides {
  private Rides() {}

  public static String file(String number) {
    return Shared.files("data/gnss").stream()
        .filter(name -> name.contains("log_" + number))
        .findFirst()
        .orElseThrow();
  }

  /** Each second fix as GGA and RMC, with no speed. */
  public static List<String> nmea(String number) throws IOException {
    List<String> rows = Files.readAllLines(Path.of(file(number)));
    List<String> sentences = new ArrayList<>();
    for (int i = 1; i < rows.size(); i += 2) {
      String[] cells = rows.get(i).split(",", -1);
      double north = Double.parseDouble(cells[7]);
      double east = Double.parseDouble(cells[8]);
      LocalDateTime at = LocalDateTime.parse(cells[9]);
      String time = at.format(DateTimeFormatter.ofPattern("HHmmss.SS", Locale.ROOT));
      String place =
          Numbers.format(
              "%02d%08.5f,N,%03d%08.5f,E", (int) north, north % 1 * 60, (int) east, east % 1 * 60);
      sentences.add(Tracks.sentence("GPGGA," + time + "," + place + ",1,09,0.9,30.0,M,47.0,M,,"));
      sentences.add(
          Tracks.sentence(
              "GPRMC,"
                  + time
                  + ",A,"
                  + place
                  + ",,,"
                  + at.format(DateTimeFormatter.ofPattern("ddMMyy", Locale.ROOT))
                  + ",,,A"));
    }
    return sentences;
  }
}
