package io.locospeed.combined;

import io.locospeed.physics.Numbers;
import io.locospeed.route.KmPosts;
import io.locospeed.route.Stop;
import io.locospeed.scenario.Scenario;
import io.locospeed.scoring.RunResult;
import java.time.Instant;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.function.LongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A timetable in clock time for one seed's scenario, with what may happen at its stops. */
final class RandomService {
  private final Dice dice;
  private final List<Stop> stops;
  private final KmPosts posts;
  private final int zeroS;
  private final long[] arrivalsS;
  private final long[] departuresS;

  /** The times leave some margin on those of a run that is as fast as it may be. */
  RandomService(Dice dice, Scenario scenario, RunResult fastest) {
    this.dice = dice;
    stops = scenario.journey().stops();
    posts = scenario.journey().route().posts();
    zeroS = dice.chance(0.3) ? 86_400 - dice.whole(1, 300) : dice.whole(0, 86_000);
    arrivalsS = new long[stops.size()];
    departuresS = new long[stops.size()];
    for (int i = 1; i < stops.size(); i++) {
      double legS =
          fastest.arrivals().get(i - 1).timeS()
              - (i == 1 ? 0 : fastest.arrivals().get(i - 2).timeS() + stops.get(i - 1).dwellS());
      arrivalsS[i] = departuresS[i - 1] + Math.round(legS * dice.between(1.1, 1.3)) + 5;
      departuresS[i] = arrivalsS[i] + Math.round(stops.get(i).dwellS() + dice.oneOf(0, 10, 45));
    }
  }

  String csv() {
    return IntStream.range(0, stops.size())
        .mapToObj(
            i ->
                Numbers.format(
                    "S%d,%.0f,%s,%s\n",
                    i,
                    posts.postM(stops.get(i).positionM()),
                    i == 0 ? "" : clock(arrivalsS[i]),
                    i == stops.size() - 1 ? "" : clock(departuresS[i])))
        .collect(Collectors.joining("", "Station,Position (m),Arr,Dep\n", ""));
  }

  String sfera(RandomLine line) {
    LongFunction<Instant> at =
        timeS -> Instant.parse("2026-05-17T00:00:00Z").plusSeconds(zeroS + timeS);
    return SferaText.of(
        line,
        stops,
        i -> "TP_latestArrivalTime='" + at.apply(arrivalsS[i]) + "'",
        i -> "departureTime='" + at.apply(departuresS[i]) + "'");
  }

  private String clock(long timeS) {
    return DateTimeFormatter.ISO_LOCAL_TIME.format(LocalTime.MIDNIGHT.plusSeconds(zeroS + timeS));
  }

  /**
   * What a dispatcher does: nothing, skips the last stop on the way, or puts the last arrival off.
   */
  String changes() {
    int last = stops.size() - 1;
    if (last > 1 && dice.chance(0.25)) {
      return Numbers.format(
          "[{stop: S%d, skip: true, after_s: %d}]",
          last - 1, dice.whole(0, (double) arrivalsS[last - 1] / 2));
    }
    return dice.chance(0.2)
        ? Numbers.format(
            "[{stop: S%d, arrival: '%s', after_s: %d}]",
            last,
            clock(
                arrivalsS[last]
                    + dice.whole(1, 0.1 * (double) (arrivalsS[last] - departuresS[last - 1]) + 1)),
            dice.whole(0, 5))
        : "[]";
  }

  /**
   * Doors that stay open too long, or a load that changes at the origin or the first stop, within
   * the masses that the line is drawn for.
   */
  String calls(Scenario scenario) {
    int stop = dice.whole(0, Math.min(1, stops.size() - 2));
    double changeT =
        (dice.between(0.85, 1.15) * scenario.nominal().consist().massKg()
                - scenario.actual().consist().massKg())
            / 1000;
    return dice.chance(0.25)
        ? Numbers.format("[{stop: S%d, held_s: %d}]", stop, dice.whole(5, 150))
        : dice.chance(0.4)
            ? Numbers.format(
                "[{stop: S%d, load_change_t: %.1f, told: %s}]", stop, changeT, dice.chance(0.5))
            : "[]";
  }
}
