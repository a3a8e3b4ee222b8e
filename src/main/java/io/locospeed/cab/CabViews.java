package io.locospeed.cab;

import io.locospeed.files.out.Json;
import io.locospeed.files.out.ShownUnits;
import io.locospeed.physics.Units;
import io.locospeed.rollingstock.Train;
import io.locospeed.route.AuthoritySnapshot;
import io.locospeed.route.Direction;
import io.locospeed.route.Journey;
import io.locospeed.route.PlannedTrajectory;
import io.locospeed.route.Section;
import io.locospeed.route.Signal;
import io.locospeed.route.Stop;
import io.locospeed.route.Timetable;
import io.locospeed.scenario.Scenario;
import io.locospeed.train.Demand;
import io.locospeed.train.Status;
import io.locospeed.train.TrainState;
import io.locospeed.train.Warning;
import io.locospeed.transport.AdviceMessage;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What the page asks for, as JSON. Positions are travel positions, in metres. */
final class CabViews {
  private CabViews() {}

  static Json line(Cab.Subject subject, ShownUnits units) {
    Scenario scenario = subject.scenario();
    Journey journey = scenario.journey();
    Train train = scenario.nominal();
    return new Json()
        .put("id", id(subject))
        .put("name", units.text(scenario.name()))
        .put("commands", subject.commands())
        .put("timeout_s", scenario.controller().supervision().stateTimeoutS(), 2)
        .put("drives", subject.drives())
        .put("levers", subject.levers())
        .put("sign", journey.direction().travelM(1))
        .put("length_m", train.consist().lengthM(), 1)
        .put("top_kmh", train.maxSpeedMps() / Units.KMH, 0)
        .put("traction_kn", train.drive().maxTractionN(0) / Units.KN, 0)
        .put("brake_kn", train.serviceBrakeN(0) / Units.KN, 0)
        .put("limits", spans(journey.withoutSignals().limits(), Units.KMH))
        .put("gradients", spans(journey.gradients(), Units.PERMIL))
        .put("neutral", spans(journey.neutralSections(), 1))
        .put(
            "stops",
            journey.isOpen()
                ? List.of()
                : journey.stops().stream()
                    .map(
                        s ->
                            new Json()
                                .put("name", units.place(s.label()))
                                .put("m", journey.direction().travelM(s.positionM()), 1))
                    .toList());
  }

  private static List<Json> spans(List<Section> sections, double unit) {
    return sections.stream()
        .filter(s -> Double.isFinite(s.value()))
        .map(
            s ->
                new Json()
                    .put("from", Math.max(-1e9, s.fromM()), 1)
                    .put("to", Math.min(1e9, s.toM()), 1)
                    .put("value", s.value() / unit, 1))
        .toList();
  }

  static Json plan(@Nullable PlannedTrajectory trajectory) {
    List<PlannedTrajectory.Node> nodes =
        trajectory == null
            ? List.of()
            : IntStream.range(0, trajectory.size()).mapToObj(trajectory::node).toList();
    return new Json()
        .put("id", id(trajectory))
        .put("m", nodes.stream().mapToDouble(PlannedTrajectory.Node::travelM).toArray(), 1)
        .put("kmh", nodes.stream().mapToDouble(n -> n.speedMps() / Units.KMH).toArray(), 1)
        .put("phase", nodes.stream().map(n -> n.phase().label()).toList());
  }

  static Json now(Cab cab, Cab.Subject subject) {
    Json json =
        new Json()
            .put("line", id(subject))
            .put("plan", id(cab.trajectory()))
            .put("ended", cab.ended());
    Cab.Frame frame = cab.frame();
    if (frame == null) {
      return json;
    }
    TrainState state = frame.state();
    Demand demand = frame.demand();
    Journey journey = subject.scenario().journey();
    Direction direction = journey.direction();
    AuthoritySnapshot authority = cab.authority();
    List<Signal> signals = journey.signals();
    boolean placed = demand.status != Status.ADVICE_SUSPENDED;
    json.put("age_s", cab.ageS(frame), 2)
        .put("t_s", state.timeS, 2)
        .put("m", placed ? direction.travelM(demand.location.positionM) : Double.NaN, 1)
        .put("bound_m", demand.location.positionBoundM, 1)
        .put("speed_kmh", demand.location.speedMps / Units.KMH, 2)
        .put("reference_kmh", demand.referenceMps / Units.KMH, 2)
        .put("set_kmh", authority == null ? Double.NaN : authority.setSpeedMps() / Units.KMH, 1)
        .put("limit_kmh", demand.internals().limitMps / Units.KMH, 1)
        .put("intervention", demand.intervention.label())
        .put("force_kn", (Double.isNaN(state.forceN) ? demand.forceN : state.forceN) / Units.KN, 1)
        .put(
            "friction_kn",
            (demand.directBrakeN
                    + demand.airBrake() * subject.scenario().nominal().trainBrake().maxN())
                / Units.KN,
            1)
        .put("mode", subject.commands() ? demand.mode().label() : "replay")
        .put(
            "detail",
            subject.commands()
                ? cab.units()
                    .text(
                        demand.detail()
                            + state.link.remark(demand.status)
                            + Warning.remarks(demand.warnings))
                : "a recorded log")
        .put("sand", demand.sand)
        .put("manual", cab.levers() != null)
        .put(
            "restrictions",
            spans(authority == null ? List.of() : authority.restrictions(), Units.KMH))
        .put(
            "signals",
            IntStream.range(0, signals.size())
                .mapToObj(
                    i ->
                        new Json()
                            .put("m", direction.travelM(signals.get(i).positionM()), 1)
                            .put(
                                "aspect",
                                (authority == null
                                        ? signals.get(i).aspect()
                                        : authority.aspects().get(i))
                                    .label()))
                .toList());
    if (authority != null && !journey.isOpen()) {
      service(json, cab, frame, authority, placed);
    }
    EtcsDisplay etcs = cab.etcs();
    if (etcs != null
        && authority != null
        && placed
        && Double.isFinite(demand.location.positionM + demand.location.speedMps)) {
      json.put("etcs", etcs.json(frame, authority));
    }
    return demand.advice.now == null ? json : json.put("advice", AdviceMessage.json(demand.advice));
  }

  /** The km post, the clock, and the next stop with its booked and its expected time. */
  private static void service(
      Json json, Cab cab, Cab.Frame frame, AuthoritySnapshot authority, boolean placed) {
    Journey journey = authority.journey();
    Timetable timetable = journey.timetable();
    TrainState state = frame.state();
    double positionM = placed ? frame.demand().location.positionM : Double.NaN;
    double travelM = journey.direction().travelM(positionM);
    int next = authority.nextStop();
    boolean waits =
        frame.demand().location.speedMps < Units.STANDSTILL_MPS
            && Math.abs(travelM - journey.stopsTravelM()[next - 1]) < Stop.PLATFORM_M;
    boolean dwells = !Double.isNaN(authority.dwellLeftS()) && next < journey.stops().size() - 1;
    double leaveS = waits || dwells ? journey.departuresS()[dwells ? next : next - 1] : Double.NaN;
    Stop stop = journey.stops().get(dwells ? next + 1 : next);
    PlannedTrajectory plan = cab.trajectory();
    double stopM = journey.direction().travelM(stop.positionM());
    boolean planned =
        plan != null
            && frame.demand().advice.now != null
            && plan.node(plan.size() - 1).travelM() >= stopM;
    // The plan's arrival, put off by as much as the train is behind the plan.
    double expectedS =
        plan == null || !planned
            ? Double.NaN
            : plan.timeS(Math.nextDown(stopM))
                + Math.max(0, state.timeS - plan.timeS(travelM))
                + state.journeyS
                - state.timeS;
    json.put(
            "post",
            Double.isFinite(positionM)
                ? cab.units().text("km " + journey.route().posts().text(positionM))
                : "")
        .put("stops_m", journey.stopsTravelM(), 1);
    Json service =
        json.object("service")
            .put("next_stop", cab.units().place(stop.label()))
            .put("to_go_m", stopM - travelM, 0);
    if (timetable.hasClock()) {
      service
          .put("clock", timetable.text(state.journeyS))
          .put("departure", leaveS > 0 || (waits && next == 1) ? timetable.text(leaveS) : "")
          .put(
              "booked",
              timetable
                  .at(stop.positionM())
                  .map(point -> timetable.text(point.latestS()))
                  .orElse(""))
          .put("expected", timetable.text(expectedS));
    }
  }

  private static int id(@Nullable Object thing) {
    return System.identityHashCode(thing);
  }
}
