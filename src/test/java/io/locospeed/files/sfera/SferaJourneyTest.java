package io.locospeed.files.sfera;

import static io.locospeed.files.sfera.Sample.call;
import static io.locospeed.files.sfera.Sample.reference;
import static io.locospeed.files.sfera.Sample.restriction;
import static io.locospeed.files.sfera.Sample.stops;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import io.locospeed.route.Journey;
import io.locospeed.route.Timetable;
import io.locospeed.route.TimingPoint;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Versions, updates, timing points and times. */
class SferaJourneyTest {
  private static final String UPDATE = "JP_Status='Update'";
  private static final String BEECH = "<TimingPoint TP_ID='Beech' location='1000'/>";
  private static final String PART =
      "startEndQualifier='StartsEnds' startLocation='100' endLocation='300'";
  private static final String BIRCH_TIME = "TP_latestArrivalTime='2027-03-02T07:04:00Z'";

  private static List<Double> arrivalsS(Journey journey) {
    return journey.timetable().points().stream().map(TimingPoint::latestS).toList();
  }

  private static String cedar(String arrival) {
    return call("Cedar", "Stopping", arrival, "");
  }

  @Test
  void anUpdateAddsAStopAndARestriction() {
    Sample sample =
        new Sample()
            .points("b", BEECH)
            .then(
                UPDATE,
                reference(
                    "b",
                    call("Beech", "Stopping", "08:00", "09:00")
                        + cedar("13:00")
                        + restriction(PART, 30)));
    assertThat(stops(sample.journey()))
        .containsExactly("Alder 0", "Birch 3000", "Beech 5000", "Cedar 7900");
    assertThat(sample.restrictions()).containsExactly("4100-4300:30");
  }

  @Test
  void anUpdateRemovesWhatItLeavesOutOfItsSegmentsOnly() {
    Sample sample =
        new Sample()
            .journeyHas("a", restriction(PART, 30))
            .journeyHas("b", restriction(PART, 50))
            .then(UPDATE, reference("a", call("Alder", "Stopping", "00:00", "00:00")));
    assertThat(stops(sample.journey())).containsExactly("Alder 0", "Cedar 7900");
    assertThat(sample.restrictions()).containsExactly("4100-4300:50");
    assertThat(sample.notices()).contains("removes: 'Birch', AdditionalSpeedRestriction.");
  }

  @Test
  void anUpdateThatBeginsWithAnArrivalKeepsTheOrigin() {
    Sample sample =
        new Sample().then(UPDATE, reference("a", call("Birch", "Stopping", "05:00", "06:00")));
    assertThat(arrivalsS(sample.journey())).containsExactly(300.0, 600.0);
    assertThat(sample.notices()).doesNotContain("removes");
  }

  @Test
  void anUpdateMayDivertTheTrain() {
    Sample sample =
        new Sample("alternative")
            .then(
                UPDATE,
                reference("a", call("Alder", "Stopping", "00:00", "00:00"))
                    + reference("b2", call("Cedar2", "Stopping", "11:00", "")));
    assertThat(stops(sample.journey())).containsExactly("Alder 0", "Cedar2 8000");
  }

  @Test
  void anUpdateThatJoinsNowhereIsRefused() {
    assertThatThrownBy(new Sample("alternative").then(UPDATE, reference("b2", ""))::journey)
        .hasMessageContaining("sample.xml:")
        .hasMessageContaining("begins on the segment 'b2'");
  }

  @Test
  void versionsPutUpdatesInOrder() {
    Sample sample =
        new Sample()
            .with("JP_Status='Valid'", "JP_Version='8'")
            .then(UPDATE + " JP_Version='10'", reference("b", cedar("14:00")))
            .then(UPDATE + " JP_Version='9'", reference("b", cedar("12:00")));
    assertThat(arrivalsS(sample.journey())).containsExactly(240.0, 840.0);
  }

  @Test
  void anOverwriteReplacesTheWholeJourney() {
    Sample sample =
        new Sample()
            .then(
                "JP_Status='Overwrite'",
                reference(
                    "a",
                    call("Alder", "Stopping", "00:00", "01:00")
                        + call("Birch", "Stopping", "06:00", "")));
    assertThat(arrivalsS(sample.journey())).containsExactly(300.0);
    assertThat(sample.warnings()).isEmpty();
  }

  @Test
  void anotherTrainsUpdateAndAnUnavailablePartChangeNothing() {
    Sample sample =
        new Sample()
            .then("JP_Status='Unavailable'", "")
            .then(UPDATE, reference("b", cedar("14:00")))
            .with("(.*)7001", "$1\\7002");
    assertThat(arrivalsS(sample.journey())).containsExactly(240.0, 600.0);
    assertThat(sample.warnings()).contains("for another train", "not available yet");
  }

  @Test
  void theMinorVersionThatIsNamedCountsBeforeANewerOne() {
    String newer =
        "(<SegmentProfile SP_ID='b' SP_VersionMajor='1') SP_VersionMinor='0'(.*?)'100'(.*</SegmentProfile>)";
    String both = "$0$1 SP_VersionMinor='1'$2'60'$3";
    assertThat(Sample.limits(new Sample().with(newer, both).journey().route().limits()))
        .endsWith("4000-8000:100");
    Sample other = new Sample().with(newer, "$1 SP_VersionMinor='1'$2'60'$3");
    assertThat(Sample.limits(other.journey().route().limits())).endsWith("4000-8000:60");
    assertThat(other.warnings()).contains("minor version '0', so '1' was taken");
  }

  private static Sample birchOnTheBoundary() {
    return new Sample()
        .with("location='3000'", "location='4000'")
        .points("b", "<TimingPoint TP_ID='Birch' location='0'/>");
  }

  @Test
  void aPointOnABoundaryIsOneStopWithWhatBothSidesSay() {
    Sample sample =
        birchOnTheBoundary()
            .with(BIRCH_TIME, "$0 TP_alignment='Middle'")
            .journeyHas("b", call("Birch", "Stopping", "04:00", "05:00"));
    assertThat(stops(sample.journey())).containsExactly("Alder 0", "Birch 4037.5", "Cedar 7900");
  }

  @ParameterizedTest
  @CsvSource({"Stopping, true", "Skipped_Stopping, false"})
  void anUpdateOfOneSideOfABoundaryCounts(String kind, boolean stops) {
    Sample sample =
        birchOnTheBoundary()
            .then(UPDATE, reference("b", call("Birch", kind, "06:00", "") + cedar("12:00")));
    assertThat(sample.journey().timetable().points())
        .extracting(TimingPoint::latestS, TimingPoint::isStop)
        .containsExactly(tuple(360.0, stops), tuple(720.0, true));
  }

  @Test
  void twoSegmentsMayUseOneIdForDifferentPoints() {
    Sample sample =
        new Sample().with("TP_ID='Cedar'(.*)TP_ID='Cedar'", "TP_ID='Birch'$1TP_ID='Birch'");
    assertThat(stops(sample.journey())).containsExactly("Alder 0", "Birch 3000", "Cedar 7900");
  }

  @Test
  void aPassingPointWithTheNameOfAStopStaysWhereItIs() {
    Sample sample =
        new Sample()
            .points(
                "a",
                "<TimingPoint TP_ID='in' location='2500'><TP_Name name='Birch'/></TimingPoint>")
            .journeyHas("a", call("in", "Passing", "03:00", ""));
    assertThat(sample.journey().timetable().points())
        .extracting(TimingPoint::positionM, TimingPoint::latestS)
        .startsWith(tuple(2500.0, 180.0), tuple(3000.0, 240.0));
  }

  @Test
  void aZoneHasAStoppingPointForEachLength() {
    String mark =
        "<TimingPoint TP_ID='%s' location='%s'><TimingPointZone identifier='bz' name='Birch'/><StoppingPointLocation><StoppingPointApplicability maximumTrainLength='%1$s'/></StoppingPointLocation></TimingPoint>";
    Sample sample =
        new Sample("stopping-zone")
            .points(
                "a",
                mark.formatted(50, 3020) + mark.formatted(200, 3150) + mark.formatted(100, 3060));
    assertThat(stops(sample.journey())).contains("Birch 3060");
    assertThat(sample.warnings()).isEmpty();
  }

  @Test
  void aStoppingPointForANumberOfCarsGetsAWarning() {
    Sample sample =
        new Sample("stopping-zone")
            .points(
                "a",
                "<TimingPoint TP_ID='short' location='3020'><TimingPointZone identifier='bz'/><StoppingPointLocation><StoppingPointApplicability maximumNumberOfCars='2' maximumTrainLength='100'/></StoppingPointLocation></TimingPoint>"
                    + "<TimingPoint TP_ID='long' location='3100'><TimingPointZone identifier='bz'/><StoppingPointLocation/></TimingPoint>");
    sample.journey();
    assertThat(sample.warnings()).contains("by the train's length alone");
  }

  @Test
  void anOffsetIsInTheDirectionOfTravel() {
    assertThat(stops(new Sample("alignment").reversed().journey())).endsWith("Cedar 7820");
  }

  @ParameterizedTest
  @CsvSource({
    "1000, 4000, 8000, Birch 4075, Cedar 7920",
    "8000, 4000, 1000, Birch 3925, Cedar 1080"
  })
  void alignmentHoldsOnAnotherRoute(
      int alderM, int birchM, int cedarM, String birch, String cedar) {
    Journey journey =
        new Sample("alignment")
            .on(
                "[{name: Alder, at_m: %s}, {name: Birch, at_m: %s}, {name: Cedar, at_m: %s}]"
                    .formatted(alderM, birchM, cedarM));
    assertThat(stops(journey)).endsWith(birch, cedar);
    assertThat(journey.departuresS()).containsExactly(0, 300, 0);
  }

  @Test
  void aPassingPointThatAnotherRouteLacksGetsAWarning() {
    Sample sample =
        new Sample().points("b", BEECH).journeyHas("b", call("Beech", "Passing", "07:00", ""));
    assertThat(
            arrivalsS(
                sample.on(
                    "[{name: Alder, at_m: 0}, {name: Birch, at_m: 3000}, {name: Cedar, at_m: 7000}]")))
        .containsExactly(240.0, 600.0);
    assertThat(sample.warnings()).contains("the route has no 'Beech'");
  }

  @Test
  void alignmentStaysOnTheLineAndInOrder() {
    Sample sample =
        new Sample("alignment")
            .with("'-80'", "'150'")
            .points("a", "<TimingPoint TP_ID='out' location='3050'/>")
            .journeyHas("a", call("out", "Passing", "05:20", ""));
    assertThat(sample.journey().timetable().points())
        .extracting(TimingPoint::positionM)
        .containsExactly(3075.0, 8000.0);
    assertThat(sample.warnings())
        .contains("8050 m, which is off the line", "time at 'out' is not kept");
  }

  @ParameterizedTest
  @ValueSource(strings = {"03:00", "11:00"})
  void aPassingTimeOutOfOrderIsNotKept(String time) {
    Sample sample =
        new Sample().points("b", BEECH).journeyHas("b", call("Beech", "Passing", time, ""));
    assertThat(arrivalsS(sample.journey())).containsExactly(240.0, Double.POSITIVE_INFINITY, 600.0);
    assertThat(sample.warnings()).contains("'Beech' is out of order");
  }

  /** The departure is booked 20 s before the latest arrival. */
  @Test
  void anArrivalWindowDoesNotLetTheTrainLeaveEarly() {
    Sample sample =
        new Sample("arrival-after-departure").with("04:20Z'", "$0 arrivalWindow='PT2M'");
    assertThat(sample.journey().timetable().points().get(0).earliestS()).isEqualTo(240);
  }

  @Test
  void theJourneyEndsWhereItSaysSo() {
    assertThat(stops(new Sample().with(BIRCH_TIME, "$0 TP_Information='End_of_Journey'").journey()))
        .containsExactly("Alder 0", "Birch 3000");
  }

  /** 28 is seven hours behind UTC, and 27 a quarter of an hour more. */
  @ParameterizedTest
  @CsvSource({
    "60, true, 09:00:00, 09:10:00",
    "27, false, 23:45:00, 23:55:00",
    "24, 1, 00:00:00, 00:10:00"
  })
  void localTimeHasItsOffsetAndDaylightSaving(
      int offset, String saving, String first, String last) {
    Timetable timetable =
        new Sample()
            .with("SP_Length='4000'", "$0 UTC_Offset='" + offset + "'")
            .with("<TimingPointConstraints ", "$0daylightSaving='" + saving + "' ")
            .journey()
            .timetable();
    assertThat(List.of(timetable.text(0), timetable.text(timetable.points().get(1).latestS())))
        .containsExactly(first, last);
  }

  @Test
  void localMidnightMayFallOnTheWay() {
    Journey journey =
        new Sample()
            .with("SP_Length='4000'", "$0 UTC_Offset='27'")
            .with("07:10:00", "07:20:00")
            .journey();
    assertThat(arrivalsS(journey)).containsExactly(240.0, 1200.0);
    assertThat(journey.timetable().text(1200)).isEqualTo("00:05:00");
    assertThat(journey.timetable().utcOffsetS()).isEqualTo(-7.25 * 3600);
  }

  @ParameterizedTest
  @ValueSource(strings = {"trainHold", "leaveASAP"})
  void anOrderAtAStopGetsAWarning(String order) {
    Sample sample = new Sample().with("07:05:00Z'", "$0 " + order + "='1'");
    sample.journey();
    assertThat(sample.warnings()).contains(order + " at 'Birch' is not obeyed");
  }
}
