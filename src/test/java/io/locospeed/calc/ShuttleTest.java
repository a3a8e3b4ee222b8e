package io.locospeed.calc;

import static org.assertj.core.api.Assertions.assertThat;

import io.locospeed.files.RouteFiles;
import io.locospeed.files.text.Inputs;
import io.locospeed.files.text.Source;
import io.locospeed.planning.FastestRun;
import io.locospeed.rollingstock.Comfort;
import io.locospeed.rollingstock.Train;
import io.locospeed.route.Journey;
import io.locospeed.route.Route;
import io.locospeed.testing.Trains;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ShuttleTest {
  /** Checks from the planned trace itself, and not from the headway that the shuttle works out. */
  @ParameterizedTest
  @ValueSource(ints = {1, 6, 22})
  void noTwoTrainsShareASection(int trainsEachEnd) {
    Train train = Trains.paper();
    Route route = RouteFiles.read(Source.file("config/routes/izmir.yaml"), new Inputs()).route();
    Journey out = new Journey(route, route.stops());
    List<Journey> journeys = List.of(out, out.reversed());
    double[] edgesM = SectionSpeed.edgesM(route);
    Shuttle.Day day =
        new Shuttle(
                new ShuttleRun(out, train, edgesM),
                new ShuttleRun(out.reversed(), train, edgesM),
                1200,
                8 * 3600)
            .with(trainsEachEnd);
    double tightestS = Double.POSITIVE_INFINITY;
    for (int run = 0; run < 2; run++) {
      int way = run;
      List<double[]> trace = new ArrayList<>();
      FastestRun.plan(
          journeys.get(run),
          train,
          Comfort.NONE,
          s -> trace.add(new double[] {s.timeS, s.positionM}));
      double[] leavesS =
          day.departures().stream()
              .filter(d -> d.run() == way)
              .mapToDouble(Shuttle.Departure::timeS)
              .sorted()
              .toArray();
      double[] sortedM =
          DoubleStream.concat(DoubleStream.of(edgesM), DoubleStream.of(0, 53_700))
              .sorted()
              .distinct()
              .toArray();
      for (int i = 1; i < sortedM.length; i++) {
        double fromM = sortedM[i - 1] - (run == 0 ? 0 : train.consist().lengthM());
        double toM = sortedM[i] + (run == 0 ? train.consist().lengthM() : 0);
        java.util.DoubleSummaryStatistics inside =
            trace.stream()
                .filter(p -> p[1] >= fromM && p[1] <= toM)
                .mapToDouble(p -> p[0])
                .summaryStatistics();
        for (int k = 1; k < leavesS.length; k++) {
          tightestS =
              Math.min(tightestS, leavesS[k] + inside.getMin() - leavesS[k - 1] - inside.getMax());
        }
      }
    }
    assertThat(tightestS).isGreaterThanOrEqualTo(-1e-6);
    // Trains that queue follow as closely as they may.
    assertThat(tightestS < 2).isEqualTo(trainsEachEnd > 1);
  }
}
