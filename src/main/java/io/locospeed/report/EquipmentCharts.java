package io.locospeed.report;

import io.locospeed.files.out.TraceColumn;
import io.locospeed.route.Aspect;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A chart for each part that a run's plant models beyond one rigid mass. */
final class EquipmentCharts {
  private EquipmentCharts() {}

  static List<Chart> of(List<String> names, ThinnedTrace trace) {
    List<Chart> charts = new ArrayList<>();
    if (trace.has(TraceColumn.ETCS_STATUS)) {
      charts.add(
          new Chart("ETCS", "km/h", 280)
              .line(0, "etcs_ebi_kmh", "Emergency brake (EBI)", "limit")
              .line(0, "etcs_sbi_kmh", "Service brake (SBI)", "service")
              .line(0, "etcs_warning_kmh", "Warning", "recorded")
              .line(0, "etcs_permitted_kmh", "Permitted", "envelope")
              .each(names, "speed_kmh", "Speed", "main"));
      charts.add(
          Chart.ofLevels(
                  "ETCS status",
                  TraceColumn.ETCS_STATUS.words().stream()
                      .map(word -> word.replace('_', ' '))
                      .toList())
              .each(names, "etcs_status", "Status", "main"));
    }
    if (trace.has(TraceColumn.WHEEL_KMH)) {
      charts.add(
          new Chart("Wheel slip", "km/h", 180)
              .each(names, "wheel_kmh", "Driven wheels", "main")
              .each(names, "speed_kmh", "Train", "reference"));
      charts.add(
          new Chart("Adhesion", "kN", 200)
              .line(0, "adhesion_kn", "Most the rail can give", "envelope")
              .line(0, "adhesion_kn", "In braking", "envelopeBelow")
              .each(names, "rail_force_kn", "At the rail", "main"));
      charts.add(Chart.ofLevels("Sand", List.of("off", "on")).each(names, "sand", "Sand", "main"));
    }
    if (trace.has(TraceColumn.AIR_BRAKE_SET)) {
      charts.add(
          new Chart("Air brake", "of full service", 180)
              .each(names, "air_brake_set", "Set", "reference")
              .each(names, "air_brake_at_tail", "At the last wagon", "main"));
    }
    if (trace.has(TraceColumn.AIR_BRAKE_CHARGE)) {
      charts.add(
          new Chart("Reservoirs", "of a full charge", 150)
              .each(names, "air_brake_charge", "Charge", "main"));
    }
    if (trace.has(TraceColumn.DRAW_KN)) {
      charts.add(
          new Chart("The most in any coupler: draw above, buff below", "kN", 220)
              .each(names, "draw_kn", "Draw", "main")
              .each(names, "buff_kn", "Buff", "friction"));
    }
    if (trace.has(TraceColumn.NOTCH)) {
      charts.add(new Chart("Notch", "", 150).each(names, "notch", "Notch", "main"));
    }
    if (trace.has(TraceColumn.NEUTRAL)) {
      charts.add(
          Chart.ofLevels("Supply", List.of("live", "neutral"))
              .each(names, "neutral", "Supply", "main"));
    }
    if (trace.has(TraceColumn.ASPECT)) {
      charts.add(
          Chart.ofLevels("Next signal", Stream.of(Aspect.values()).map(Aspect::label).toList())
              .each(names, "aspect", "Aspect", "main"));
    }
    return charts;
  }
}
