package io.locospeed.report;

import io.locospeed.physics.Numbers;
import io.locospeed.physics.Units;
import io.locospeed.rollingstock.Drive;
import io.locospeed.rollingstock.Energy;
import io.locospeed.rollingstock.Train;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** Where the energy went, from the supply down to each force that took a share of it. */
final class EnergyBars {
  private EnergyBars() {}

  static Html of(List<String> names, List<Energy> energies, Train train) {
    Drive drive = train.drive();
    double backShare = drive.dynamicBrake().efficiency();
    Map<String, ToDoubleFunction<Energy>> uses = new LinkedHashMap<>();
    uses.put("Lost in the drive", e -> e.tractionJ * (1 / drive.traction().efficiency() - 1));
    uses.put("Auxiliaries", e -> e.auxiliaryJ);
    uses.put("Running resistance", e -> e.runningJ);
    uses.put("Curves", e -> e.curveJ);
    uses.put("Tunnels", e -> e.tunnelJ);
    uses.put("Height gained", e -> e.gradientJ);
    uses.put("Friction brakes", e -> e.frictionBrakeJ);
    uses.put("Dynamic brake, lost", e -> e.dynamicBrakeJ * (1 - backShare));
    uses.put("Dynamic brake, returned", e -> e.dynamicBrakeJ * backShare);
    uses.put("Still in motion", e -> e.kineticJ);
    uses.values().removeIf(use -> energies.stream().allMatch(e -> use.applyAsDouble(e) == 0));
    uses.put(
        train.equipment().electric() ? "Drawn from the supply" : "From the engines",
        e -> e.drawnJ(drive));

    double largestJ =
        uses.values().stream()
            .flatMapToDouble(use -> energies.stream().mapToDouble(use))
            .map(Math::abs)
            .reduce(1, Math::max);
    List<Html> rows = new ArrayList<>();
    uses.forEach(
        (label, use) -> {
          List<Html> bars = new ArrayList<>();
          for (int i = 0; i < energies.size(); i++) {
            String name = names.size() > 1 ? ", " + names.get(i) : "";
            bars.add(bar(i, use.applyAsDouble(energies.get(i)), largestJ, name));
          }
          rows.add(Html.tag("div.use", Html.tag("span", label), Html.tag("div", bars)));
        });
    return Html.tag("div.energy", rows);
  }

  /** A hollow bar is energy that was given, as by a line that falls. */
  private static Html bar(int run, double joules, double largestJ, String name) {
    return Html.tag(
        "div.bar",
        new Html(
            Numbers.format(
                "<i class=\"run%d%s\" style=\"width:%.2f%%\"></i>",
                run, joules < 0 ? " gain" : "", 70 * Math.abs(joules) / largestJ)),
        Html.text(Numbers.format("%,.1f kWh", joules / Units.KWH) + name));
  }
}
