package io.locospeed.files.sfera;

import static io.locospeed.files.sfera.Sample.restriction;
import static org.assertj.core.api.Assertions.assertThat;

import io.locospeed.route.Section;
import io.locospeed.route.Zone;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Limits, signals and areas: each is used, or gets a warning. */
class SferaLineTest {
  private static final String PART =
      "startEndQualifier='StartsEnds' startLocation='100' endLocation='300'";
  private static final String AXLE_LOAD =
      "<AxleLoadSpeedProfile " + PART + " axleLoadCategory='C3' newSpeedLevel='40'/>";

  private static String signal(String tag, int atM, String application, String information) {
    return "<%s><Signal_ID signal_ID_Physical='s%s' location='%2$s'/><SignalApplication>%s</SignalApplication><SignalInformation>%s</SignalInformation></%s>"
        .formatted(tag, atM, application, information, tag.split(" ", -1)[0]);
  }

  private static String speed(int atM, int kmh) {
    return signal("Signal", atM, "", "<MaxSpeed speed='" + kmh + "'/>");
  }

  private static String power(int atM, String instruction) {
    return signal(
        "Signal", atM, "", "<PowerConstraint powerConstraintInstruction='" + instruction + "'/>");
  }

  @ParameterizedTest
  @CsvSource({"C2, ''", "C3, 7700-7900:40", "D4, 7700-7900:40"})
  void anAxleLoadLimitIsForItsCategoryAndHeavierOnes(String category, String expected) {
    Sample sample =
        new Sample()
            .reversed()
            .areas("b", AXLE_LOAD)
            .issuedFor("axleLoadCategory='" + category + "'");
    assertThat(String.join(" ", sample.restrictions())).isEqualTo(expected);
    assertThat(sample.warnings()).isEmpty();
  }

  private static Sample withCategories() {
    String cant =
        "<SpecificSSP V_DIFF='%s'><CantDeficiencySSP SSP_NC_CDDIFF='%smm'/></SpecificSSP>";
    return new Sample()
        .inProfile(
            "a",
            "</StaticSpeedProfile>",
            "<StaticSpeedProfileChange location='1000' SSP_Speed='90'>"
                + cant.formatted(70, 100)
                + cant.formatted(80, 130)
                + "<SpecificSSP V_DIFF='60'><OtherSpecificSSP SSP_NC_DIFF='Freight_Train_G_Position'/></SpecificSSP>"
                + "</StaticSpeedProfileChange><StaticSpeedProfileChange location='2000' SSP_Speed='100'/>");
  }

  @ParameterizedTest
  @CsvSource({
    "80mm, Passenger_Train, ''",
    "100mm, Passenger_Train, 1000-2000:70",
    "150mm, Passenger_Train, 1000-2000:80",
    "80mm, Freight_Train_G_Position, 1000-2000:60"
  })
  void aCategoryHasItsOwnLimit(String cant, String category, String expected) {
    Sample sample =
        withCategories().issuedFor("NC_CDTrain='" + cant + "' NC_Train='" + category + "'");
    assertThat(String.join(" ", sample.restrictions())).isEqualTo(expected);
    assertThat(sample.warnings()).isEmpty();
  }

  @Test
  void aLimitThatMayBeForThisTrainIsNamed() {
    Sample sample = withCategories().areas("b", AXLE_LOAD);
    assertThat(sample.restrictions()).isEmpty();
    assertThat(sample.warnings())
        .contains(
            "SpecificSSP of 60 km/h from 1000 to 2000 m",
            "AxleLoadSpeedProfile of 40 km/h from 4100 to 4300 m");
  }

  @Test
  void aChangeWithNoSpeedKeepsTheLimit() {
    Sample sample =
        new Sample()
            .inProfile("a", "</StaticSpeedProfile>", "<StaticSpeedProfileChange location='1000'/>");
    assertThat(Sample.limits(sample.journey().route().limits())).startsWith("0-4000:100");
    assertThat(sample.warnings()).contains("no SSP_Speed from 1000 to 4000 m");
  }

  /** The first is in the order of travel, and the second in the segment's own. */
  @ParameterizedTest
  @CsvSource({"Ends, endLocation", "Starts, startLocation"})
  void aRestrictionGoesOnIntoAReversedSegment(String qualifier, String location) {
    Sample sample =
        new Sample()
            .reversed()
            .journeyHas("a", restriction("startEndQualifier='Starts' startLocation='3800'", 40))
            .journeyHas(
                "b",
                restriction("startEndQualifier='" + qualifier + "' " + location + "='3700'", 40));
    assertThat(sample.restrictions()).containsExactly("3800-4000:40", "4000-4300:40");
  }

  @Test
  void aTopSpeedHoldsToTheNextReference() {
    String reference =
        "<TrainCharacteristicsRef TC_ID='t' TC_VersionMajor='1' %s><TC_RU_ID>0002</TC_RU_ID></TrainCharacteristicsRef>";
    Sample sample =
        new Sample()
            .issuedFor("trainMaxSpeed='80'")
            .journeyHas("a", reference.formatted("location='0' trainMaxSpeed='90'"))
            .journeyHas("b", reference.formatted("location='500' trainWeight='300'"));
    assertThat(sample.restrictions()).containsExactly("0-4500:90", "4500-8000:80");
    assertThat(sample.warnings()).contains("the train changes at 4500 m");
  }

  @Test
  void aJourneyForAnotherTrainGetsAWarning() {
    Sample sample = new Sample().issuedFor("trainLength='150'");
    sample.journey();
    assertThat(sample.warnings()).contains("not that of the train that is driven, 75 m");
  }

  @Test
  void aJourneyWhoseTrainIsMissingGetsAWarning() {
    Sample sample =
        new Sample()
            .journeyHas(
                "a",
                "<TrainCharacteristicsRef TC_ID='t' TC_VersionMajor='1' location='0'><TC_RU_ID>0002</TC_RU_ID></TrainCharacteristicsRef>");
    assertThat(sample.restrictions()).isEmpty();
    assertThat(sample.warnings()).contains("'t' is missing, so its top speed is not known");
  }

  @Test
  void aSignalWithConditionsThatAreNotReadIsObeyedWithAWarning() {
    String application =
        "<EndSignalApplication location='900' endSignalApplicationMustBeClearedBy='TrainHead'/>"
            + "<Signal_ATP_Systems><ATP_System_Identifier>1</ATP_System_Identifier></Signal_ATP_Systems>";
    Sample sample =
        new Sample().points("a", signal("Signal", 500, application, "<MaxSpeed speed='30'/>"));
    assertThat(sample.restrictions()).containsExactly("500-900:30");
    assertThat(sample.warnings()).contains("some protection systems", "must clear a signal");
  }

  @Test
  void aSignalsSpeedHoldsToItsEndOrToTheNextSignal() {
    Sample sample =
        new Sample()
            .points(
                "a",
                speed(500, 60)
                    + signal(
                        "Signal",
                        1000,
                        "<StartSignalApplication location='1200'/><EndSignalApplication location='1400'/>",
                        "<MaxSpeed speed='30'/>")
                    + signal(
                        "Signal directionOfApplicationOnSP='Reverse'",
                        1500,
                        "",
                        "<MaxSpeed speed='10'/>")
                    + signal(
                        "Signal",
                        1600,
                        "<SignalTrainLength minimumTrainLength='400'/>",
                        "<MaxSpeed speed='20'/>")
                    + signal(
                        "Signal",
                        3500,
                        "<EndSignalApplication SP_ID='b' location='200'/>",
                        "<MaxSpeed speed='80'/>"));
    assertThat(sample.restrictions())
        .containsExactly("500-3500:60", "1200-1400:30", "3500-4200:80");
    assertThat(sample.warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "ExistingSignalAspectModification, 09:00, 500-900:40 900-8000:100",
    "ExistingSignalAspectModification, 07:02, 500-900:60 500-900:40 900-8000:100",
    "ExistingSignalAspectModification, 06:00, 500-900:60 900-8000:100",
    "CancelledSignal, 09:00, 900-8000:100"
  })
  void theJourneyChangesASignalForATime(String type, String until, String expected) {
    String tag =
        "TemporarySignalConstraints temporarySignalConstraintType='%s' endTime='2027-03-02T%s:00Z'";
    Sample sample =
        new Sample()
            .points("a", speed(500, 60) + speed(900, 100))
            .journeyHas("a", signal(tag.formatted(type, until), 500, "", "<MaxSpeed speed='40'/>"));
    assertThat(String.join(" ", sample.restrictions())).isEqualTo(expected);
  }

  @Test
  void powerSignalsMakeANeutralSection() {
    Sample sample =
        new Sample()
            .points(
                "b",
                power(1000, "Main_Switch_Off")
                    + power(1020, "Pantograph_Down")
                    + power(1100, "Pantograph_Up")
                    + power(1150, "Main_Switch_On")
                    + power(2000, "Traction_Off"));
    assertThat(sample.journey().route().neutralSections())
        .containsExactly(new Section(5000, 5150, 1));
    assertThat(sample.warnings()).contains("no signal ends the Traction_Off at 6000 m");
  }

  @Test
  void aTunnelRunsOnIntoAReversedSegment() {
    Sample sample =
        new Sample()
            .reversed()
            .areas(
                "a", "<Tunnel startEndQualifier='Starts' startLocation='3500' tunnelFactor='55'/>")
            .areas(
                "b",
                "<Tunnel startEndQualifier='Starts' startLocation='3000' tunnelCategory='DoubleTrack'/>");
    assertThat(sample.journey().route().tunnels())
        .containsExactly(new Section(3500, 4000, 55), new Section(4000, 5000, 70));
  }

  @ParameterizedTest
  @CsvSource(
      quoteCharacter = '"',
      value = {
        "<StopBeforePassingSignal>true</StopBeforePassingSignal>, StopBeforePassingSignal",
        "<AbsoluteStop>1</AbsoluteStop>, AbsoluteStop",
        "<MaxSpeedAnnouncement speed='40'/>, MaxSpeedAnnouncement of 40 km/h",
        "<AvoidSpeedRange rangeMinSpeed='20' rangeMaxSpeed='40'/>, AvoidSpeedRange",
        "<TractionTypeTransition/>, TractionTypeTransition"
      })
  void anyOtherOrderOfASignalGetsAWarning(String order, String name) {
    Sample sample = new Sample().points("b", signal("Signal", 700, "", order));
    sample.journey();
    assertThat(sample.warnings()).contains("signal at 4700 m", name + " is not obeyed");
  }

  @ParameterizedTest
  @CsvSource(
      quoteCharacter = '"',
      value = {
        "Low_Adhesion, <LowAdhesion lowAdhesionCategory='Icy'/>, LowAdhesion, adhesion_changes",
        "Wind, <Wind windSpeed='80' windHeading='0'/>, Wind, plant.wind_kmh",
        "TractionTotalCurrent, <TractionTotalCurrent maxCurValue='100'/>, TractionTotalCurrent, force",
        "RegenerationTotalCurrent, <RegenerationTotalCurrent maxCurValue='0'/>, RegenerationTotalCurrent, brakes",
        "AdvisedSpeed, <AdvisedSpeed adviceType='ConstantspeedAdvice' speed='60'/>, AdvisedSpeed, restrictions",
        "NoAdvicePresentedToDriver, \"\", NoAdvicePresentedToDriver, Check"
      })
  void aTemporaryConstraintGetsAWarningWhileItIsInForce(
      String type, String detail, String name, String remedy) {
    String constraint =
        "<TemporaryConstraints temporaryConstraintType='%s' startEndQualifier='WholeSP' endTime='2027-03-02T%s:00:00Z'>%s</TemporaryConstraints>";
    Sample now = new Sample().journeyHas("a", constraint.formatted(type, "08", detail));
    Sample over = new Sample().journeyHas("a", constraint.formatted(type, "06", detail));
    assertThat(now.journey()).isEqualTo(over.journey());
    assertThat(now.warnings()).contains(name + " is not obeyed", remedy);
    assertThat(over.warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      quoteCharacter = '"',
      value = {
        "</SP_Points>, <UnprotectedLevelCrossingStop location='5'/>, UnprotectedLevelCrossingStop is not",
        "<SP_Characteristics>, <SP_Areas><SwitchOffRegenerativeBrakeArea startEndQualifier='WholeSP'/></SP_Areas>, SwitchOffRegenerativeBrakeArea is not",
        "<SP_Characteristics>, <SP_Areas><PermittedBrakingDistanceArea startEndQualifier='WholeSP'/></SP_Areas>, PermittedBrakingDistanceArea is not",
        "</StaticSpeedProfile>, <StaticSpeedProfileChange location='9' SSP_Speed='50' SSP_Front='true'/>, SSP_Front is not used",
        "</SP_Characteristics>, <CurrentLimitation><CurrentLimitationStart maxCurValue='300'/></CurrentLimitation>, CurrentLimitation is not",
        "</SP_Characteristics>, <RatedVoltage><RatedVoltageStart voltageValue='3000' frequency='0'/><RatedVoltageChange location='500' voltageValue='0' frequency='0'/></RatedVoltage>, zero from 4500 to 8000 m"
      })
  void whatASegmentAsksInVainGetsAWarning(String before, String xml, String warning) {
    Sample sample = new Sample().inProfile("b", before, xml);
    sample.journey();
    assertThat(sample.warnings()).contains(warning);
  }

  @Test
  void whatDoesNotBearOnTheDriveGetsOnlyANote() {
    Sample sample =
        new Sample()
            .points("a", "<Signal><Signal_ID signal_ID_Physical='s' location='5'/></Signal>")
            .areas("a", "<Platform " + PART + "/>");
    sample.journey();
    assertThat(sample.warnings()).isEmpty();
    assertThat(sample.notices()).contains("these parts are not used: SP_Areas, Signal.");
  }

  @Test
  void lowAdhesionBecomesAZoneWhileItIsInForce() {
    String constraint =
        "<TemporaryConstraints temporaryConstraintType='Low_Adhesion' startEndQualifier='StartsEnds' startLocation='200' endLocation='900' endTime='2027-03-02T%s:00:00Z'><LowAdhesion lowAdhesionCategory='Very Low Adhesion'/></TemporaryConstraints>";
    Sample now = new Sample().journeyHas("a", constraint.formatted("08"));
    assertThat(now.journey().route().zones())
        .containsExactly(new Zone(Zone.Kind.ADHESION, new Section(200, 900, 0.03)));
    assertThat(now.warnings()).doesNotContain("Adhesion");
    assertThat(new Sample().journeyHas("a", constraint.formatted("06")).journey().route().zones())
        .isEmpty();
  }
}
