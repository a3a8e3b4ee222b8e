package io.locospeed.files.sfera;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.locospeed.rollingstock.Train;
import org.junit.jupiter.api.Test;

/** The sample's train has 160 t, 90 m, 140 km/h and 160 kN at rest. */
class SferaTrainTest {
  private final Sample sample = new Sample("traction-curve");

  @Test
  void ofSeveralTractionCurvesThatOfAHealthyTrainIsTaken() {
    String curve =
        "<TractionForceCurve %s><TractionForceCurveDataPoint speed='0' tractionForce='%s'/><TFC_TractionType>%s</TFC_TractionType></TractionForceCurve>";
    sample.with(
        "<TractionForceCurve>",
        curve.formatted("", 0, "<Powerless/>")
            + curve.formatted("TFC_maxCurrentValue='200'", 50_000, "<Battery/>")
            + "$0");
    assertThat(sample.train().drive().maxTractionN(0)).isEqualTo(160_000);
    assertThat(sample.warnings()).contains("of 2 TractionForceCurves");
  }

  @Test
  void aStoredCurveMayNameItsPointsOtherwise() {
    sample.with(
        "<TractionForceCurve>.*</TractionForceCurve>",
        "<TractionForceCurve><Step TFC_Speed='0' TFC_Force='90000'/><Step TFC_Speed='140' TFC_Force='50000'/></TractionForceCurve>");
    assertThat(sample.train().drive().maxTractionN(70 / 3.6)).isCloseTo(70_000, within(1.0));
  }

  @Test
  void theBrakeHasTheLeastForceOfItsCurve() {
    sample.with(
        "</TC_Features>",
        "<BrakingForceCurve><BrakingForceCurveDataPoint speed='0' brakingForce='150000'/><BrakingForceCurveDataPoint speed='140' brakingForce='110000'/></BrakingForceCurve>$0");
    assertThat(sample.train().trainBrake().maxN()).isEqualTo(110_000);
    assertThat(sample.warnings()).contains("the least force of any BrakingForceCurve");
  }

  @Test
  void theJourneyChoosesItsTrainAndAmendsIt() {
    Train train =
        sample
            .with(
                "<TrainCharacteristics TC_ID='t'(.*)trainLength='90'(.*</TrainCharacteristics>)",
                "$0<TrainCharacteristics TC_ID='u'$1trainLength='200'$2")
            .journeyHas(
                "a",
                "<TrainCharacteristicsRef TC_ID='t' TC_VersionMajor='1' location='0' trainWeight='180'><TC_RU_ID>0002</TC_RU_ID></TrainCharacteristicsRef>")
            .train();
    assertThat(train.consist().lengthM()).isEqualTo(90);
    assertThat(train.consist().massKg()).isEqualTo(180_000);
  }

  @Test
  void aSlowWagonLowersTheTopSpeed() {
    sample.with(
        "</TC_Features>",
        "<VehicleData><WagonData><teltsi_WagonMaxSpeed>090</teltsi_WagonMaxSpeed></WagonData></VehicleData>$0");
    assertThat(sample.train().maxSpeedMps()).isCloseTo(25, within(1e-9));
  }

  @Test
  void featuresThatAreNotModelledAreNamed() {
    sample
        .with("<TC_Features ", "$0maximumRegenerativeForce='90000' brakingReactionTime='PT2S' ")
        .train();
    assertThat(sample.warnings())
        .contains("without its maximumRegenerativeForce, brakingReactionTime");
  }
}
