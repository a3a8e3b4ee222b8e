package io.locospeed.files.out;

import static org.assertj.core.api.Assertions.assertThat;

import io.locospeed.physics.UnitSystem;
import io.locospeed.route.KmPosts;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The expected values follow from 1 mi = 1,609.344 m, 1 ft = 0.3048 m and 1 lbf = 4.44822 N. */
class ShownUnitsTest {
  private final ShownUnits us =
      new ShownUnits(UnitSystem.US, List.of("Shed 100 m", "A"), KmPosts.PLAIN);
  private final ShownUnits uk = new ShownUnits(UnitSystem.UK, List.of(), KmPosts.PLAIN);

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      overspeed at 182661 m: 99.8 km/h where the limit is 97 km/h | overspeed at MP 113.50: 62.0 mph where the limit is 60 mph
      it rolled back 3.0 m from 16093 m (km 16+093)               | it rolled back 9.8 ft from MP 10.00
      line, 0 m to 3218.688 m                                     | line, MP 0.00 to MP 2.00
      on 12.5‰ it takes 1,779 kN, and the train's 907 t           | on 1.25% it takes 399.9 klbf, and the train's 1,000 short tons
      sncf-18t-axles, 16093 m to B | sncf-18t-axles, MP 10.00 to B
      from 16 to 80 km/h                                          | from 9.9 to 50 mph
      at Shed 100 m, 100 m on, after 5 min and 20 kWh             | at Shed 100 m, 328 ft on, after 5 min and 20 kWh
      '80 km/h' is too high. Give a value from 1 to 600 km/h.     | '80 km/h' is too high. Give a value from 1 to 600 km/h.
      """)
  void aSentenceIsConvertedButForNamesAndEchoes(String metric, String american) {
    assertThat(us.text(metric)).isEqualTo(american);
    assertThat(ShownUnits.METRIC.text(metric)).isEqualTo(metric);
  }

  @Test
  void aPlaceAfterAnEquationIsShownByItsMilepost() {
    KmPosts posts = KmPosts.PLAIN.then(12 * 1609.344, 13 * 1609.344);
    assertThat(new ShownUnits(UnitSystem.US, List.of(), posts).text("at 21726 m (km 23+335)"))
        .isEqualTo("at MP 14.50");
  }

  @Test
  void britishUnitsKeepTonnesAndKilonewtons() {
    assertThat(uk.text("at 12352 m, 402 m on 5.0‰, 400 t, 200 kN and 161 km/h"))
        .isEqualTo("at 7m 54ch, 440 yd on 1 in 200, 400 t, 200 kN and 100 mph");
  }

  @Test
  void aHeadingGivesItsColumnOrItsRowAUnit() {
    assertThat(
            us.table(
                List.of(
                    List.of("Stop", "Km", "Speed, km/h", "Time, s"),
                    List.of("8047 m", "8+047", "80.5", "80.5"),
                    List.of("Mass, t", "907 ± 18", "km/h", "907"))))
        .containsExactly(
            List.of("Stop", "Position", "Speed, mph", "Time, s"),
            List.of("MP 5.00", "MP 5.00", "50.0", "80.5"),
            List.of("Mass, short tons", "1000 ± 20", "km/h", "1000"));
  }
}
