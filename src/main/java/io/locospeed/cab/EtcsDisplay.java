package io.locospeed.cab;

import io.locospeed.files.out.Json;
import io.locospeed.physics.Units;
import io.locospeed.profile.EtcsSupervision;
import io.locospeed.rollingstock.Etcs;
import io.locospeed.route.Aspect;
import io.locospeed.route.AuthoritySnapshot;
import io.locospeed.route.EtcsStatus;
import io.locospeed.route.Journey;
import io.locospeed.route.Stop;
import io.locospeed.scenario.Scenario;
import io.locospeed.train.Location;
import io.locospeed.train.Mode;
import java.util.stream.IntStream;

/**
 * The permitted speed and the target of ETCS, worked out from what the controller knows of the
 * train and the line.
 */
final class EtcsDisplay {
  private final EtcsSupervision supervision;

  EtcsDisplay(Etcs etcs, Scenario scenario) {
    supervision = new EtcsSupervision(etcs, scenario.journey(), scenario.nominal());
  }

  synchronized Json json(Cab.Frame frame, AuthoritySnapshot authority) {
    Journey journey = authority.journey();
    Location at = frame.demand().location;
    double travelM = journey.direction().travelM(at.positionM);
    int next =
        Math.min(
            journey.stops().size() - 1,
            authority.nextStop() + (Double.isNaN(authority.dwellLeftS()) ? 0 : 1));
    double redM =
        IntStream.range(0, authority.aspects().size())
            .filter(i -> authority.aspects().get(i) == Aspect.RED)
            .mapToDouble(i -> journey.direction().travelM(journey.signals().get(i).positionM()))
            .filter(m -> m > travelM)
            .min()
            .orElse(Double.POSITIVE_INFINITY);
    supervision.restrict(authority.restrictions());
    EtcsStatus status =
        supervision.observe(
            frame.state().timeS,
            travelM,
            Math.max(0, at.speedMps),
            Math.min(redM, journey.stopsTravelM()[next] + Stop.PLATFORM_M),
            frame.demand().mode() == Mode.AUTO);
    return new Json()
        .put("status", status.label())
        .put("permitted_kmh", supervision.speedMps(EtcsStatus.OVERSPEED) / Units.KMH, 1)
        .put("target_kmh", supervision.targetMps() / Units.KMH, 0)
        .put("target_m", supervision.targetM() - travelM, 0)
        .put(
            "release_kmh",
            supervision.targetMps() == 0 ? supervision.releaseMps() / Units.KMH : Double.NaN,
            0);
  }
}
