package io.locospeed.files.out;

import io.locospeed.physics.Units;
import io.locospeed.rollingstock.Equipment;
import io.locospeed.route.EtcsStatus;
import io.locospeed.route.LimitKind;
import io.locospeed.scenario.Scenario;
import io.locospeed.train.DrivingPhase;
import io.locospeed.train.Internals;
import io.locospeed.train.Intervention;
import io.locospeed.train.Sample;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The columns of trace.csv, in order. */
public enum TraceColumn {
  T_S(4),
  POSITION_M(4),
  SPEED_KMH(4),
  ACCEL_MPS2(5),
  REFERENCE_KMH(4),
  LIMIT_KMH(4),
  FORCE_KN(3),
  FRICTION_BRAKE_KN(3),
  MAX_TRACTION_KN(3),
  MAX_DYNAMIC_BRAKE_KN(3),
  JERK_MPS3(4),
  GRADIENT_PERMIL(2),
  CURVE_DAN_PER_T(2),
  RECORDED_KMH(4),
  RECORDED_FORCE_KN(3),
  WHEEL_KMH(4),
  ADHESION_KN(3),
  RAIL_FORCE_KN(3),
  SAND(0),
  AIR_BRAKE_SET(4),
  AIR_BRAKE_AT_TAIL(4),
  AIR_BRAKE_CHARGE(4),
  DRAW_KN(2),
  BUFF_KN(2),
  NOTCH(0),
  NEUTRAL(0),
  ASPECT(0),
  ETCS_PERMITTED_KMH(2),
  ETCS_WARNING_KMH(2),
  ETCS_SBI_KMH(2),
  ETCS_EBI_KMH(2),
  ETCS_STATUS(0),
  FEED_FORWARD_KN(3),
  PROPORTIONAL_KN(3),
  INTEGRAL_KN(3),
  ESTIMATED_KMH(4),
  INERTIA_SCALE(4),
  LOAD_SCALE(4),
  EXTRA_LOAD_KN(3),
  BRAKE_SCALE(4),
  ENVELOPE_KMH(4),
  PHASE(0),
  BINDING_LIMIT(0),
  INTERVENTION(0),
  ESTIMATED_POSITION_M(4),
  POSITION_BOUND_M(3),
  SPEED_BOUND_KMH(3),
  WHEEL_SCALE(5);

  private final int places;

  TraceColumn(int places) {
    this.places = places;
  }

  /** The columns of a run, with those of the parts that its plant models. */
  public static EnumSet<TraceColumn> ofRun(Scenario scenario) {
    EnumSet<TraceColumn> columns = ofRun();
    Equipment equipment = scenario.actual().equipment();
    if (equipment.wheels() != null) {
      columns.addAll(EnumSet.range(WHEEL_KMH, SAND));
    }
    if (equipment.airBrake() != null) {
      columns.addAll(EnumSet.of(AIR_BRAKE_SET, AIR_BRAKE_AT_TAIL));
    }
    if (equipment.airBrake() != null && equipment.airBrake().rechargeS() > 0) {
      columns.add(AIR_BRAKE_CHARGE);
    }
    if (equipment.couplers() != null) {
      columns.addAll(EnumSet.of(DRAW_KN, BUFF_KN));
    }
    if (equipment.notches() != null) {
      columns.add(NOTCH);
    }
    if (equipment.electric() && !scenario.journey().neutralSections().isEmpty()) {
      columns.add(NEUTRAL);
    }
    if (!scenario.journey().signals().isEmpty()) {
      columns.add(ASPECT);
    }
    if (equipment.etcs() != null) {
      columns.addAll(EnumSet.range(ETCS_PERMITTED_KMH, ETCS_STATUS));
    }
    return columns;
  }

  /** The columns that every run has. */
  public static EnumSet<TraceColumn> ofRun() {
    return EnumSet.range(T_S, CURVE_DAN_PER_T);
  }

  /** The controller's inner values, which {@code --internals} adds. */
  public static EnumSet<TraceColumn> internals() {
    return EnumSet.range(FEED_FORWARD_KN, WHEEL_SCALE);
  }

  /** The words that a column's numbers count through; none for a quantity. */
  public List<String> words() {
    Enum<?>[] all =
        switch (this) {
          case PHASE -> DrivingPhase.values();
          case ETCS_STATUS -> EtcsStatus.values();
          case BINDING_LIMIT -> LimitKind.values();
          case INTERVENTION -> Intervention.values();
          default -> new Enum<?>[0];
        };
    return Stream.of(all).map(one -> one.name().toLowerCase(Locale.ROOT)).toList();
  }

  public String heading() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The heading of an inner value of a user's law. */
  public static String tracedHeading(String name) {
    return "law_" + name.replaceAll("[^\\p{L}\\p{N}]", "_");
  }

  public int places() {
    return places;
  }

  /** The value in this column's unit. */
  public double of(Sample sample) {
    return switch (this) {
      case T_S -> sample.timeS;
      case POSITION_M -> sample.positionM;
      case SPEED_KMH -> sample.speedMps / Units.KMH;
      case ACCEL_MPS2 -> sample.accelMps2;
      case REFERENCE_KMH -> sample.referenceMps / Units.KMH;
      case LIMIT_KMH -> sample.limitMps / Units.KMH;
      case FORCE_KN -> sample.forceN / Units.KN;
      case FRICTION_BRAKE_KN -> sample.frictionBrakeN / Units.KN;
      case MAX_TRACTION_KN -> sample.maxTractionN / Units.KN;
      case MAX_DYNAMIC_BRAKE_KN -> sample.maxDynamicBrakeN / Units.KN;
      case JERK_MPS3 -> sample.jerkMps3;
      case GRADIENT_PERMIL -> sample.gradient / Units.PERMIL;
      case RECORDED_KMH -> sample.recordedMps / Units.KMH;
      case RECORDED_FORCE_KN -> sample.recordedForceN / Units.KN;
      case WHEEL_KMH -> sample.wheelMps / Units.KMH;
      case ADHESION_KN -> sample.adhesionN / Units.KN;
      case RAIL_FORCE_KN -> sample.railN / Units.KN;
      case SAND -> sample.sand;
      case AIR_BRAKE_SET -> sample.airSet;
      case AIR_BRAKE_AT_TAIL -> sample.airAtTail;
      case AIR_BRAKE_CHARGE -> sample.airCharge;
      case DRAW_KN -> sample.drawN / Units.KN;
      case BUFF_KN -> sample.buffN / Units.KN;
      case NOTCH -> sample.notch;
      case NEUTRAL -> sample.neutral;
      case ASPECT -> sample.aspect;
      case ETCS_PERMITTED_KMH -> sample.etcsPermittedMps / Units.KMH;
      case ETCS_WARNING_KMH -> sample.etcsWarningMps / Units.KMH;
      case ETCS_SBI_KMH -> sample.etcsServiceMps / Units.KMH;
      case ETCS_EBI_KMH -> sample.etcsEmergencyMps / Units.KMH;
      case ETCS_STATUS -> number(sample.etcs);
      case CURVE_DAN_PER_T -> sample.curveNPerKg / Units.DAN_PER_T;
      case INTERVENTION -> number(sample.intervention);
      default -> sample.controller == null ? Double.NaN : of(sample.controller.internals());
    };
  }

  private double of(Internals inner) {
    return switch (this) {
      case FEED_FORWARD_KN -> inner.feedForwardN / Units.KN;
      case PROPORTIONAL_KN -> inner.proportionalN / Units.KN;
      case INTEGRAL_KN -> inner.integralN / Units.KN;
      case ESTIMATED_KMH -> inner.speedMps / Units.KMH;
      case INERTIA_SCALE -> inner.inertiaScale;
      case LOAD_SCALE -> inner.loadScale;
      case EXTRA_LOAD_KN -> inner.extraLoadN / Units.KN;
      case BRAKE_SCALE -> inner.brakeScale;
      case ENVELOPE_KMH -> inner.envelopeMps / Units.KMH;
      case ESTIMATED_POSITION_M -> inner.location.positionM;
      case POSITION_BOUND_M -> inner.location.positionBoundM;
      case SPEED_BOUND_KMH -> inner.location.speedBoundMps / Units.KMH;
      case WHEEL_SCALE -> inner.location.wheelScale;
      case PHASE -> number(inner.phase);
      case BINDING_LIMIT -> number(inner.binding);
      default -> throw new IllegalStateException(name());
    };
  }

  @SuppressWarnings("EnumOrdinal") // An index into words(), which no file holds.
  private static double number(@Nullable Enum<?> word) {
    return word == null ? Double.NaN : word.ordinal();
  }
}
