package io.locospeed.physics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.locospeed.rollingstock.Train;
import io.locospeed.testing.Trains;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Expected values are the papers' own, or sums done by hand from their formulas. */
class FormulasTest {
  @ParameterizedTest
  @CsvSource({
    "strahl-mixed, 40, 2.912",
    "strahl-empty, 100, 12.7",
    "strahl-container, 100, 6.7",
    "radosavljevic-mixed, 100, 3.313",
    "meb-coach, 100, 4.51"
  })
  void wagonResistance(String id, double kmh, double danPerT) {
    Davis oneTonne = ResistanceFormula.byId(id).of(new Body(1000, 4, 20, 10, 1));
    assertThat(oneTonne.forceN(kmh / 3.6) / 10).isCloseTo(danPerT, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({"40, 231", "50, 268", "60, 311"})
  void mebsWorkedLocomotive(double kmh, double dan) {
    Davis locomotive = ResistanceFormula.byId("sncf-locomotive").of(new Body(100e3, 6, 20, 10, 1));
    assertThat(locomotive.forceN(kmh / 3.6) / 10).isCloseTo(dan, within(1e-6));
  }

  @ParameterizedTest
  @CsvSource({"705, 1", "300, 2.653", "280, 2", "Infinity, 0"})
  void roeckl(double radiusM, double danPerT) {
    assertThat(CurveFormula.ROECKL.danPerT(radiusM)).isCloseTo(danPerT, within(1e-3));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.001, 0.1, 0.5, 2, 50})
  void lagShareIsTheExponential(double stepOverLag) {
    assertThat(Numbers.lagShare(stepOverLag, 1))
        .isCloseTo(1 - Math.exp(-stepOverLag), withinPercentage(0.3));
  }

  @ParameterizedTest
  @CsvSource({
    "0, 300, 0",
    "3.81, 275, 95.25",
    "7.62, 250, 150",
    "60, 219.0, 150",
    "100, 180, 150",
    "150, 120, 132"
  })
  void thePapersEnvelopes(double kmh, double tractionKn, double brakeKn) {
    Train train = Trains.paper();
    assertThat(train.drive().maxTractionN(kmh / 3.6) / 1000).isCloseTo(tractionKn, within(0.1));
    assertThat(train.drive().maxDynamicBrakeN(kmh / 3.6) / 1000).isCloseTo(brakeKn, within(0.1));
    assertThat(train.locomotiveBrakeN(kmh / 3.6) / 1000)
        .isCloseTo(kmh < 6 ? 150 : brakeKn, within(0.1));
  }

  @Test
  void thePapersTrain() {
    Train train = Trains.paper();
    assertThat(train.consist().massKg()).isEqualTo(1180e3);
    assertThat(train.consist().lengthM()).isEqualTo(300);
    assertThat(train.drive().adhesion().limitN(0)).isCloseTo(276e3, within(300.0));
    assertThat(train.consist().resistanceN(0)).isCloseTo(59e3, within(1e-6));
    double at5KmhDan = 1092 * (2 + 0.057 * 0.25) + 0.65 * 88 + 52 + 0.88 * 5 + 0.03 * 25;
    assertThat(train.consist().resistanceN(5 / 3.6)).isCloseTo(10 * at5KmhDan, within(1e-6));
  }
}
