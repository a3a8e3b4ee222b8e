package io.locospeed.control;

import static io.locospeed.physics.Numbers.max;
import static io.locospeed.physics.Numbers.min;

import io.locospeed.profile.BrakingCurves;
import io.locospeed.profile.Ceiling;
import io.locospeed.profile.LineLoad;
import io.locospeed.profile.NeutralSections;
import io.locospeed.rollingstock.Train;
import io.locospeed.route.Aspect;
import io.locospeed.route.Aspects;
import io.locospeed.route.Journey;
import io.locospeed.route.Section;
import io.locospeed.route.Signal;
import io.locospeed.route.SignalRules;
import java.util.List;

/**
 * Obeys signals that may change. Each signal's curves are built beforehand, so a change of aspect
 * costs a cycle nothing.
 */
final class SignalCurves {
  private static final double SHORT_OF_RED_M = 15;

  /** A signal that changes late is braked for with this much to spare. */
  private static final double URGENCY = 1.15;

  private static final double RESPONSE_S = 4;

  private final Aspects aspects;
  private final Ceiling[] cautions;
  private final double[] cautionEndsM;
  private final Ceiling[] reds;
  private final double[] redStopsM;
  private int first;
  private double stopM = Double.POSITIVE_INFINITY;
  private double sincePassingS;

  SignalCurves(Journey journey, Train train, BrakingCurves curves) {
    List<Signal> signals = journey.signals();
    aspects = new Aspects(journey);
    cautions = new Ceiling[signals.size()];
    cautionEndsM = new double[signals.size()];
    reds = new Ceiling[signals.size()];
    redStopsM = new double[signals.size()];
    double[] stopsM = journey.stopsTravelM();
    NeutralSections neutral = new NeutralSections(journey, train);
    LineLoad load = new LineLoad(journey, train.consist());
    for (int i = 0; i < signals.size(); i++) {
      double atM = aspects.travelM(i);
      double fromM = min(max(atM - Aspects.SIGHT_M, stopsM[0]), atM) - 1;
      List<Section> limits = SignalRules.caution(signals, i);
      cautionEndsM[i] =
          max(atM, min(limits.get(0).toM() + train.consist().lengthM(), stopsM[stopsM.length - 1]));
      cautions[i] = curves.through(limits, fromM, cautionEndsM[i] + 1000);
      redStopsM[i] = NeutralGuard.standingM(atM - SHORT_OF_RED_M, train, neutral, load);
      reds[i] = curves.toStop(min(fromM, redStopsM[i] - 1), redStopsM[i]);
    }
  }

  void change(double positionM, Aspect aspect) {
    aspects.change(positionM, aspect);
  }

  void join(double travelM) {
    aspects.join(travelM);
    first = 0;
    update(travelM, 0);
  }

  void update(double travelM, double stepS) {
    sincePassingS = aspects.moveTo(travelM) ? 0 : sincePassingS + stepS;
    while (first < aspects.passed() - 1
        && cautionEndsM[first] < travelM
        && aspects.aspect(first) != Aspect.RED) {
      first++;
    }
    stopM = Double.POSITIVE_INFINITY;
    for (int i = first; aspects.inSight(i, travelM); i++) {
      stopM = aspects.aspect(i) == Aspect.RED ? min(stopM, redStopsM[i]) : stopM;
    }
  }

  /** Where a red signal stops the train; infinite if none does. */
  double stopM() {
    return stopM;
  }

  /** Adds the ceilings that are in force, each moved to a position. */
  void addTo(Ceilings ceilings, double travelM) {
    for (int i = first; aspects.inSight(i, travelM); i++) {
      if (aspects.aspect(i) != Aspect.GREEN && travelM < cautionEndsM[i]) {
        ceilings.add(cautions[i], travelM);
      }
      if (aspects.aspect(i) == Aspect.RED) {
        ceilings.add(reds[i], travelM);
      }
    }
  }

  /** The deceleration that it takes to obey the signals from here, however late they changed. */
  double urgentMps2(double travelM, double speedMps) {
    double roomM = stopM - travelM;
    double decel = speedMps * speedMps / (2 * max(1, roomM));
    for (int i = Math.max(0, aspects.passed() - 1); aspects.inSight(i, travelM); i++) {
      if (aspects.aspect(i) != Aspect.GREEN) {
        double toGoM = aspects.travelM(i) - travelM;
        double leftS =
            SignalRules.YELLOW_GRACE_S
                - RESPONSE_S
                + (toGoM > 0 ? toGoM / max(speedMps, 1) : -sincePassingS);
        decel = max(decel, (speedMps - SignalRules.YELLOW_MPS) / max(leftS, 1));
        double magnetM = toGoM - SignalRules.MAGNET_BEFORE_ENTRY_M;
        if (aspects.isEntry(i) && magnetM > 0) {
          decel =
              max(
                  decel,
                  (speedMps * speedMps - SignalRules.MAGNET_MPS * SignalRules.MAGNET_MPS)
                      / (2 * magnetM));
        }
      }
    }
    return URGENCY * decel;
  }
}
