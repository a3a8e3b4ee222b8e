package io.locospeed.report;

import io.locospeed.control.ControllerSettings;
import io.locospeed.control.law.OwnLaw;
import io.locospeed.physics.Numbers;
import io.locospeed.physics.Units;
import io.locospeed.plant.SensorSettings;
import io.locospeed.rollingstock.Comfort;
import io.locospeed.rollingstock.Consist;
import io.locospeed.rollingstock.Drive;
import io.locospeed.rollingstock.Etcs;
import io.locospeed.rollingstock.Train;
import io.locospeed.scenario.Scenario;
import java.util.ArrayList;
import java.util.List;

/** What went into a run or a plan, so that a report can be read without its files. */
final class InputTables {
  private InputTables() {}

  static Html trains(List<String> names, List<Train> trains) {
    return Html.table(Figure.sideBySide(names, trains.stream().map(InputTables::train).toList()));
  }

  private static List<Figure> train(Train train) {
    Consist consist = train.consist();
    Drive drive = train.drive();
    return List.of(
        new Figure("Mass", Numbers.format("%,.0f t", consist.massKg() / Units.TONNE)),
        new Figure("Mass factor", Numbers.format("%.3f", consist.massFactor())),
        new Figure("Length", Numbers.format("%,.0f m", consist.lengthM())),
        new Figure("Resistance at 60 km/h", kilonewtons(consist.resistanceN(60 * Units.KMH))),
        new Figure("Traction at rest", kilonewtons(drive.maxTractionN(0))),
        new Figure("Dynamic brake", kilonewtons(drive.dynamicBrake().forceN().max())),
        new Figure("Train brake", kilonewtons(train.trainBrake().maxN())),
        new Figure("Train brake build-up", Numbers.plain(train.trainBrake().buildUpS()) + " s"),
        new Figure("Force lag", Numbers.plain(drive.lagS()) + " s"),
        new Figure("Dead time", Numbers.plain(train.equipment().deadTimeS()) + " s"));
  }

  private static String kilonewtons(double forceN) {
    return Numbers.format("%,.1f kN", forceN / Units.KN);
  }

  static Html settings(List<Scenario> scenarios) {
    List<String> names = scenarios.stream().map(s -> s.controller().name()).toList();
    return Html.table(
        Figure.sideBySide(names, scenarios.stream().map(InputTables::settings).toList()));
  }

  private static List<Figure> settings(Scenario scenario) {
    ControllerSettings controller = scenario.controller();
    SensorSettings sensors = scenario.sensors();
    List<Figure> figures = new ArrayList<>(comfort(controller.comfortFor(scenario.nominal())));
    OwnLaw law = controller.law();
    if (law == null) {
      figures.add(new Figure("Kp", Numbers.plain(controller.gains().kpPerS()) + " /s"));
      figures.add(new Figure("Ki", Numbers.plain(controller.gains().kiPerS2()) + " /s²"));
    } else {
      figures.add(new Figure("Law", law.description()));
    }
    figures.add(new Figure("Control rate", Numbers.plain(scenario.rateHz()) + " Hz"));
    figures.add(new Figure("Positioning", controller.positioning().kind().label()));
    figures.add(
        new Figure("Speed noise", Numbers.plain(sensors.speedNoiseMps() / Units.KMH) + " km/h"));
    figures.add(new Figure("Sensor delay", Numbers.plain(sensors.delayS()) + " s"));
    Etcs etcs = scenario.nominal().equipment().etcs();
    if (etcs != null) {
      figures.add(
          new Figure(
              "ETCS safe deceleration at 60 km/h",
              Numbers.format("%.2f m/s²", etcs.safe().at(60 * Units.KMH))));
      figures.add(new Figure("ETCS brake build-up", Numbers.format("%.1f s", etcs.safeS())));
      figures.add(
          new Figure(
              "ETCS release speed", Numbers.format("%.0f km/h", etcs.releaseMps() / Units.KMH)));
    }
    figures.add(new Figure("Seed", Long.toString(scenario.seed())));
    return figures;
  }

  static List<Figure> comfort(Comfort comfort) {
    return List.of(
        limit("Acceleration limit", comfort.accelMps2(), " m/s²"),
        limit("Deceleration limit", comfort.decelMps2(), " m/s²"),
        limit("Jerk limit", comfort.jerkMps3(), " m/s³"));
  }

  private static Figure limit(String label, double value, String unit) {
    return new Figure(label, value == Comfort.UNSET ? "none" : Numbers.plain(value) + unit);
  }
}
