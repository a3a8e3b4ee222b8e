package io.locospeed.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import io.locospeed.physics.Davis;
import io.locospeed.planning.FastestRun;
import io.locospeed.planning.Plan;
import io.locospeed.rollingstock.Comfort;
import io.locospeed.rollingstock.Drive;
import io.locospeed.rollingstock.FrictionBrake;
import io.locospeed.rollingstock.Train;
import io.locospeed.route.Journey;
import io.locospeed.route.Section;
import io.locospeed.testing.Line;
import io.locospeed.testing.Rows;
import io.locospeed.testing.Trains;
import io.locospeed.testing.Trip;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Synthetic lines of up to ±14‰, with restrictions that are mostly shorter than the train. */
class RandomLinesTest {
  private static final Train FREIGHT = Trains.paper();

  private record Case(Train train, Journey journey, Comfort comfort, List<Section> limits) {
    /** The limit over the train's length, worked out afresh. */
    double limitKmh(double headM) {
      double tailM = headM - journey.direction().travelM(train.consist().lengthM());
      return 3.6
          * limits.stream()
              .filter(s -> s.fromM() < Math.max(headM, tailM) && s.toM() > Math.min(headM, tailM))
              .mapToDouble(Section::value)
              .reduce(train.maxSpeedMps(), Math::min);
    }

    void check(Rows rows) {
      for (Rows.Point p : rows.all) {
        double mps = Math.abs(p.kmh()) / 3.6;
        boolean holds =
            p.kmh() <= limitKmh(p.positionM()) + 1e-6
                && p.forceKn() <= train.drive().maxTractionN(mps) / 1000 + 1e-6
                && p.forceKn() >= -train.drive().maxDynamicBrakeN(mps) / 1000 - 1e-6
                && p.frictionKn() >= 0
                && p.frictionKn() <= (train.trainBrake().maxN() + train.directBrake().maxN()) / 1000
                && Double.isFinite(p.positionM() + p.accel() + p.jerk() + p.referenceKmh());
        assertThat(holds).as(() -> p.toString()).isTrue();
      }
    }
  }

  private static Case random(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double endM = random.nextDouble(800, 6000);
    Line line = new Line(endM, random.nextInt(30, 141));
    for (double atM = 0; atM < endM; ) {
      double toM = Math.min(endM, atM + random.nextDouble(20, 1200));
      line.slope(atM, toM, random.nextDouble(-14, 14));
      atM = toM;
    }
    for (int i = random.nextInt(9); i > 0; i--) {
      double atM = random.nextDouble(endM);
      line.restrict(atM, atM + random.nextDouble(1, 350), random.nextInt(10, 110));
    }
    if (random.nextBoolean()) {
      line.stop(random.nextDouble(5, endM - 5), random.nextInt(20));
    }
    Train unit = Trains.block(random.nextInt(3) * 60, 0.08, new Davis(1500, 20, 5));
    unit =
        unit.withDrive(
                Drive.withAssumedResponse(
                    unit.drive().traction(),
                    unit.drive().dynamicBrake().times(random.nextInt(1, 4) / 4.0),
                    100e3))
            .withTrainBrake(new FrictionBrake(100e3, 4));
    Comfort comfort =
        new Comfort(
            random.nextDouble(0.05, 1),
            random.nextDouble(0.05, 1),
            Math.pow(10, random.nextDouble(-1.7, 0)));
    List<Section> limits = new ArrayList<>(line.route().restrictions());
    limits.addAll(line.route().limits());
    return new Case(
        random.nextBoolean() ? FREIGHT : unit,
        random.nextBoolean() ? line.up() : line.down(),
        comfort,
        limits);
  }

  @Property(tries = 150, seed = "1")
  void aRunKeepsEveryLimit(@ForAll long seed) {
    Case c = random(seed);
    Trip trip =
        new Trip(c.train, c.journey)
            .comfort(c.comfort.accelMps2(), c.comfort.decelMps2(), c.comfort.jerkMps3());
    trip.runClean();
    c.check(trip.rows);
  }

  @Property(tries = 150, seed = "2")
  void aPlanKeepsEveryLimitAndIsFeasible(@ForAll long seed, @ForAll boolean jerkLimited) {
    Case c = random(seed);
    Comfort comfort =
        new Comfort(
            c.comfort.accelMps2(),
            c.comfort.decelMps2(),
            jerkLimited ? c.comfort.jerkMps3() : Comfort.UNSET);
    Rows rows = new Rows();
    Plan plan = FastestRun.plan(c.journey, c.train, comfort, rows);
    assertThat(plan.failure()).isNull();
    assertThat(rows.all.get(rows.all.size() - 1).positionM())
        .isEqualTo(c.journey.destination().positionM());
    c.check(rows);
    assertThat(rows.max(Rows.Point::accel)).isLessThan(comfort.accelMps2() * 1.001);
    assertThat(rows.max(p -> p.kmh() > 1 ? -p.accel() : 0)).isLessThan(comfort.decelMps2() * 1.02);
  }
}
