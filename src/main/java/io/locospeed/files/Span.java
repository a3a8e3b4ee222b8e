package io.locospeed.files;

import io.locospeed.files.keys.Key;
import io.locospeed.files.keys.Keys;

/** The two ends of a stretch of line, in any of our files. */
final class Span {
  static final Key<Double> FROM =
      new Key<>("from_m", Keys.POSITION, true, null, "Where it starts.");
  static final Key<Double> TO = new Key<>("to_m", Keys.POSITION, true, null, "Where it ends.");

  private Span() {}
}
