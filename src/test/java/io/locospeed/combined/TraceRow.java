package io.locospeed.combined;

import io.locospeed.route.EtcsStatus;
import io.locospeed.route.Journey;
import io.locospeed.train.Mode;
import io.locospeed.train.Sample;
import java.util.Objects;

/**
 * What the checker reads of a row of the trace.
 *
 * @param distanceM of the head from the origin
 * @param manual whether the driver had the train, with no advice
 */
record TraceRow(
    double timeS,
    double distanceM,
    double speedMps,
    boolean manual,
    boolean fault,
    EtcsStatus etcs) {
  static TraceRow of(Sample sample, Journey journey) {
    return new TraceRow(
        sample.timeS,
        journey.direction().travelM(sample.positionM - journey.origin().positionM()),
        sample.speedMps,
        sample.mode == Mode.STANDBY,
        sample.mode == Mode.FAULT,
        Objects.requireNonNullElse(sample.etcs, EtcsStatus.NORMAL));
  }
}
