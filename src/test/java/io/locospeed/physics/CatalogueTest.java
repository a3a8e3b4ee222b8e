package io.locospeed.physics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.locospeed.testing.Published;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CatalogueTest {
  /** Built anew for each test, so that a mutation test sees the building. */
  private final List<ResistanceFormula> all = ResistanceCatalogue.formulas();

  private ResistanceFormula named(String id) {
    return all.stream().filter(f -> f.id().equals(id)).findFirst().orElseThrow();
  }

  private ResistanceFormula equation(int number) {
    return all.stream().filter(f -> f.equation() == number).findFirst().orElseThrow();
  }

  @Test
  void holdsEachOfTheFortyNineEquationsOnce() {
    assertThat(all.stream().map(ResistanceFormula::equation).filter(n -> n > 0))
        .containsExactlyElementsOf(IntStream.rangeClosed(3, 51).boxed().toList());
    assertThat(ResistanceFormula.ALL.stream().map(ResistanceFormula::id)).doesNotHaveDuplicates();
  }

  @Test
  void theWagonTable() {
    int cells = 0;
    for (Map<String, String> row : Published.rows("wagon-resistance-dan-per-t.csv")) {
      int number = Integer.parseInt(row.get("equation"));
      for (int kmh = 10; kmh <= 80 && row.get("use").equals("expected"); kmh += 10, cells++) {
        assertThat(equation(number).danPerT(Body.TABLE_WAGON, kmh))
            .as("equation %d at %d km/h", number, kmh)
            .isCloseTo(
                Double.parseDouble(row.get(kmh + "_kmh")), within(number == 46 ? 0.015 : 0.00501));
      }
    }
    assertThat(cells).isEqualTo(27 * 8);
  }

  /** The rows that are printed with a slip. These values were summed apart from this code. */
  @ParameterizedTest
  @CsvSource({
    "4, 2.1633",
    "5, 2.4574",
    "6, 2.0261",
    "14, 2.1033",
    "15, 1.3333",
    "17, 1.8403",
    "25, 1.7298",
    "26, 1.1759",
    "27, 1.2880",
    "28, 1.6053",
    "29, 2.1530",
    "30, 1.5022",
    "31, 1.8756",
    "32, 1.9024",
    "33, 2.3499",
    "34, 1.7588",
    "35, 2.1495",
    "36, 1.9718",
    "37, 1.7976",
    "38, 1.6080",
    "39, 1.8465",
    "40, 1.2449"
  })
  void theOtherEquationsAtFifty(int number, double danPerT) {
    assertThat(equation(number).danPerT(Body.TABLE_WAGON, 50)).isCloseTo(danPerT, within(1e-4));
  }

  /** A vehicle of 120 t on six axles with 10 m² in front, at 50 km/h, summed by hand. */
  @ParameterizedTest
  @CsvSource({
    "beni-american, 3.5583",
    "beni-italian, 3.1",
    "beni-locomotive, 2.7375",
    "sncf-locomotive, 2.425",
    "davis-locomotive, 2.7164",
    "meb-coach, 2.8365"
  })
  void theFormulasOfOtherSources(String id, double danPerT) {
    assertThat(named(id).danPerT(new Body(120e3, 6, 20, 10, 1), 50))
        .isCloseTo(danPerT, within(1e-4));
  }

  @Test
  void aWholeTrainsConstantsCountOnce() {
    Davis twenty = named("lukaszewicz-mixed").of(new Body(90e3, 4, 20, 10, 20)).times(20);
    assertThat(twenty.bNPerMps()).isCloseTo(-22 + 0.6 * 400, within(1e-9));
    assertThat(twenty.cNPerMps2()).isCloseTo(5.1 + 0.081 * 400, within(1e-9));
  }

  @Test
  void aFormulaIsPrintedWithoutItsZeroTerms() {
    assertThat(named("db-mixed").printed()).isEqualTo("2.5 + 0.0005V² daN/t");
  }

  @Test
  void theCurveTable() {
    int cells = 0;
    for (Map<String, String> row : Published.rows("curve-resistance-dan-per-t.csv")) {
      for (int radiusM = 300;
          radiusM <= 1000 && row.get("use").equals("expected");
          radiusM += 100) {
        CurveFormula formula =
            CurveFormula.ALL.stream()
                .filter(f -> f.equation() == Integer.parseInt(row.get("equation")))
                .findFirst()
                .orElseThrow();
        if (!row.get(radiusM + "_m").isEmpty()) {
          Published.assertRoundsTo(
              formula.danPerT(radiusM), row.get(radiusM + "_m"), formula.id() + " at " + radiusM);
          cells++;
        }
      }
    }
    assertThat(cells).isEqualTo(79);
  }

  @ParameterizedTest
  @CsvSource({
    "china, 0.256",
    "curtius-kniffler, 0.24079",
    "huiyion-bernhard, 0.23833",
    "italy-dry, 0.22581",
    "italy-wet, 0.16129",
    "italy-dry-controlled, 0.304",
    "italy-wet-controlled, 0.24",
    "poor-rail, 0.18"
  })
  void adhesionAtFifty(String id, double mu) {
    assertThat(
            AdhesionLaw.ALL.stream()
                .filter(law -> law.id().equals(id))
                .findFirst()
                .orElseThrow()
                .coefficient(50 * Units.KMH))
        .isCloseTo(mu, within(1e-5));
  }

  @Test
  void theManualListsEveryFormula() throws IOException {
    assertThat(Files.readString(Path.of("docs/formulas.md")))
        .contains(ResistanceFormula.ALL.stream().map(f -> "`" + f.id() + "`").toList())
        .contains(CurveFormula.ALL.stream().map(f -> "`" + f.id() + "`").toList())
        .contains(AdhesionLaw.ALL.stream().map(f -> "`" + f.id() + "`").toList());
  }
}
