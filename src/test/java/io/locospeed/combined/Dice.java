package io.locospeed.combined;

import java.util.SplittableRandom;

/** Seeded draws, rounded so that a scenario reads well as a file. */
final class Dice {
  private final SplittableRandom random;

  Dice(long seed) {
    random = new SplittableRandom(seed);
  }

  boolean chance(double share) {
    return random.nextDouble() < share;
  }

  /** To two decimals. */
  double between(double low, double high) {
    return Math.rint(100 * (low + (high - low) * random.nextDouble())) / 100;
  }

  /** Both ends included. */
  int whole(double low, double high) {
    return random.nextInt((int) Math.ceil(low), (int) Math.max(Math.ceil(low), high) + 1);
  }

  double oneOf(double... values) {
    return values[random.nextInt(values.length)];
  }
}
