package io.locospeed.planning;

import io.locospeed.profile.Margins;
import io.locospeed.profile.Style;
import io.locospeed.rollingstock.Comfort;
import io.locospeed.rollingstock.Train;
import io.locospeed.route.Journey;
import io.locospeed.route.TimingPoint;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A least-energy run, beside the minimum running time and runs in other times.
 *
 * @param others in order of time, from the fastest
 */
public record Economy(LeastEnergyRun run, Plan fastest, List<Plan> others) {
  private static final List<Double> SUPPLEMENTS = List.of(0.02, 0.05, 0.1, 0.15, 0.22, 0.3, 0.4);

  /** Empty if the train cannot make the journey at all. */
  public static Optional<Economy> of(
      Journey journey, Train train, Comfort comfort, List<TimingPoint> points) {
    Plan fastest = FastestRun.plan(journey, train, comfort, sample -> {});
    if (fastest.failure() != null) {
      return Optional.empty();
    }
    LeastEnergyRun run = new LeastEnergyRun(journey, train, comfort, points);
    double spanS =
        Math.max(
            fastest.runningTimeS(),
            3 * (run.reachedS().get(points.size() - 1) - fastest.runningTimeS()));
    Planner planner =
        new Planner(
            journey,
            train,
            new Style(comfort.and(train.limits()), Margins.NONE),
            List.of(),
            ModelCorrection.NOMINAL,
            Start.of(journey));
    List<Plan> others = new ArrayList<>(List.of(fastest));
    SUPPLEMENTS.forEach(
        share ->
            others.add(
                FastestRun.along(
                    planner.arriving(fastest.runningTimeS() + share * spanS),
                    journey,
                    train,
                    comfort,
                    sample -> {})));
    return Optional.of(new Economy(run, fastest, others));
  }
}
