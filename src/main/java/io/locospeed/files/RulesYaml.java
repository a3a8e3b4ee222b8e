package io.locospeed.files;

import io.locospeed.files.keys.Key;
import io.locospeed.files.keys.Keys;
import io.locospeed.files.text.Node;
import io.locospeed.files.text.Quantity;
import io.locospeed.rollingstock.Drive;
import io.locospeed.rollingstock.DrivingRules;
import io.locospeed.rollingstock.Effort;
import io.locospeed.rollingstock.Train;

/** The driving rules of a train file. */
final class RulesYaml {
  private static final Keys KEYS = new Keys();
  private static final Key<Boolean> CAP =
      KEYS.optional(
          "cap_dynamic_brake",
          Keys.FLAG,
          false,
          "Holds the dynamic brake to the curve of SUBSET-125.");
  private static final Key<Double> WAIT =
      KEYS.optional(
          "wait_for_release_s",
          Quantity.of("s", 1, 0, 300),
          0,
          "How long traction waits after the train brake is released.");
  private static final Key<Boolean> AT_REST =
      KEYS.optional(
          "direct_brake_at_rest_only",
          Keys.FLAG,
          false,
          "Keeps the locomotive's own brake for standstill.");

  static final Keys OF_TRAIN = new Keys();
  private static final Key<Node> RULES =
      OF_TRAIN.optional("driving_rules", KEYS, "Rules of ATO over ETCS.");

  private RulesYaml() {}

  static DrivingRules read(Node root, Train train) {
    Node rules = RULES.in(root);
    if (AT_REST.of(rules) && train.trainBrake().maxN() == 0) {
      throw AT_REST
          .get(rules)
          .error("the train has no other friction brake to stop with", "Give it a train_brake.");
    }
    return new DrivingRules(WAIT.of(rules), AT_REST.of(rules));
  }

  static Drive capped(Node root, Drive drive) {
    Effort brake = drive.dynamicBrake();
    return CAP.of(RULES.in(root))
        ? drive.withDynamicBrake(
            new Effort(
                brake.forceN().atMost(DrivingRules.DYNAMIC_BRAKE_CAP_N),
                brake.powerW(),
                brake.efficiency()))
        : drive;
  }
}
