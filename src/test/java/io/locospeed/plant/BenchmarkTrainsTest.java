package io.locospeed.plant;

import static org.assertj.core.api.Assertions.assertThat;

import io.locospeed.files.RouteFiles;
import io.locospeed.files.TrainFiles;
import io.locospeed.files.text.Inputs;
import io.locospeed.files.text.Source;
import io.locospeed.physics.Numbers;
import io.locospeed.rollingstock.Train;
import io.locospeed.route.Journey;
import io.locospeed.testing.Shared;
import io.locospeed.train.Demand;
import io.locospeed.train.Sample;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The four trains of the international benchmark of longitudinal train dynamics, in open loop. The
 * throttle has a lag of 1 s. Each coupler has 5 mm of slack, 10 kN/mm and 300 kN/(m/s).
 */
@SuppressWarnings("SystemOut")
class BenchmarkTrainsTest {
  private static final String FOLDER = "reference/train-dynamics/";
  private static final Set<String> AGREEING =
      Set.of("TABLDSS", "UM", "CRE-LTS", "TDEAS", "TsDyn", "CARS");
  private static final double STEP_S = 0.05;
  private static final double POWER_W = 3207e3;

  /** The masses are in tonnes, and the forces in kN. */
  private record Locomotive(
      double massT,
      double axleT,
      double lengthM,
      double tractionKn,
      double brakeKn,
      double brakeKw) {
    double notchN(int notch, double mps) {
      if (notch >= 0) {
        return Math.min(
            notch / 8.0 * tractionKn * 1e3, notch * notch / 64.0 * POWER_W / Math.max(mps, 1e-6));
      }
      double share = notch >= -3 ? -notch / 8.7 : Math.min(1, notch <= -7 ? 1 : -notch / 7.5);
      double fadedN = Math.min(brakeKn * 1e3 * mps / 1.39, share * brakeKn * 1e3 - 10 * mps);
      return -(notch <= -7 && mps > 11.94
          ? brakeKw * 1e3 / mps
          : notch <= -7 ? fadedN : Math.min(fadedN, brakeKw * 1e3 / Math.max(mps, 1e-6)));
    }
  }

  private static final Locomotive LIGHT = new Locomotive(134, 22.33, 22.95, 600, 325, 3600);
  private static final Locomotive HEAVY = new Locomotive(195, 32.5, 24.35, 850, 472, 5500);

  @TempDir Path folder;

  /** The leading vehicle's factor of 3.2 is spread over the locomotives. */
  private static String resistance(double massT, double axleT, double factor) {
    return Numbers.format(
        "{a_n: %f, b_n_per_kmh: %f, c_n_per_kmh2: %f}",
        factor * massT * (2.943 + 89.2 / axleT), factor * massT * 0.0306, factor * 0.122);
  }

  private Train train(Locomotive unit, int leading, int wagons, int remote) throws IOException {
    double wagonT = unit.equals(LIGHT) ? 128 : 160;
    String group =
        Numbers.format(
            "{count: %d, mass_t: %f, axles: 4, length_m: %d, resistance: %s}",
            wagons, wagonT, unit.equals(LIGHT) ? 15 : 11, resistance(wagonT, wagonT / 4, 1));
    // The notches are worked out here, so the envelopes are only to leave them alone.
    String text =
        Numbers.format(
            """
            format: locospeed-train
            format_version: 1
            max_speed_kmh: 120
            mass_factor: 0
            curve_resistance: iwnicki
            locomotive: {count: %d, mass_t: %f, axles: 6, length_m: %f, resistance: %s, force_lag_s: 0, remote_delay_s: 3,
              traction: {max_force_kn: 1000}, dynamic_brake: {max_force_kn: 1000}}
            wagons: [%s]
            couplers: {slack_mm: 5, stiffness_kn_per_mm: 10, damping_kn_per_mps: 300}
            """,
            leading,
            unit.massT,
            unit.lengthM,
            resistance(unit.massT, unit.axleT, 1 + 2.2 / (leading + remote)),
            remote == 0 ? group : group + ", {locomotives: " + remote + "}, " + group);
    return TrainFiles.read(
        Source.file(Files.writeString(folder.resolve("train.yaml"), text).toString()),
        new Inputs());
  }

  private static List<String[]> rows(String name) throws IOException {
    return Files.readAllLines(Path.of(Shared.file(FOLDER + name))).stream()
        .skip(1)
        .map(line -> line.split(",", -1))
        .toList();
  }

  @ParameterizedTest
  @CsvSource({
    "1, 2, 50, 0, 2688, 408",
    "2, 2, 50, 2, 2276, 118",
    "3, 3, 240, 0, 1e9, 1",
    "4, 2, 120, 1, 1e9, 1"
  })
  void matchesTheSimulatorsThatAgree(
      int number, int leading, int wagons, int remote, double repeatsFromS, double periodS)
      throws IOException {
    Locomotive unit = number < 3 ? LIGHT : HEAVY;
    TreeMap<Double, Integer> notches = new TreeMap<>();
    rows("controls_train" + number + ".csv")
        .forEach(row -> notches.put(Double.valueOf(row[0]), Integer.valueOf(row[1])));
    Journey journey =
        RouteFiles.read(Source.file(Shared.file(FOLDER + "route.yaml")), new Inputs());
    Plant plant =
        new Plant(train(unit, leading, wagons, remote), journey, SensorSettings.PERFECT, STEP_S, 1);
    Demand demand = new Demand();
    plant.place(3000, 0, demand);
    Sample sample = new Sample();
    double topMps = 0;
    double drawN = 0;
    double buffN = 0;
    while (plant.positionM() < 50_000 && plant.timeS() < 6000) {
      double timeS =
          plant.timeS() < repeatsFromS
              ? plant.timeS()
              : repeatsFromS + (plant.timeS() - repeatsFromS) % periodS;
      double forceN =
          (leading + remote)
              * unit.notchN(notches.floorEntry(timeS).getValue(), Math.abs(plant.speedMps()));
      demand.forceN += (forceN - demand.forceN) * Numbers.lagShare(STEP_S, 1);
      plant.step(demand);
      plant.describeEquipment(sample);
      topMps = Math.max(topMps, plant.speedMps());
      drawN = Math.max(drawN, sample.drawN);
      buffN = Math.max(buffN, sample.buffN);
    }
    double[] ours = {3.6 * topMps, 3.6 * 47_000 / plant.timeS(), drawN / 1e3, buffN / 1e3};
    System.out.println(
        Numbers.format(
            "Train %d: top %.2f and mean %.2f km/h, draw %.0f and buff %.0f kN",
            number, ours[0], ours[1], ours[2], ours[3]));
    int[] columns = {2, 3, 4, 6};
    for (int i = 0; i < ours.length; i++) {
      int column = columns[i];
      DoubleSummaryStatistics theirs =
          rows("results.csv").stream()
              .filter(row -> row[0].equals("" + number) && AGREEING.contains(row[1]))
              .mapToDouble(row -> Double.parseDouble(row[column]))
              .summaryStatistics();
      double room = i < 2 ? 0.01 : 0.15;
      assertThat(theirs.getCount()).isEqualTo(6);
      assertThat(ours[i]).isBetween((1 - room) * theirs.getMin(), (1 + room) * theirs.getMax());
    }
  }
}
