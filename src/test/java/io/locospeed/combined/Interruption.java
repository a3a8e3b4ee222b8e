package io.locospeed.combined;

/**
 * The driver disengages, brakes, perhaps sets back, and engages or asks for advice again.
 *
 * @param afterM how far from the origin
 * @param brakingS for how long, unless the train comes to rest sooner
 * @param setBackM how far; or infinite, to get back behind the place of the interruption
 * @param behindM how far behind that place
 */
record Interruption(double afterM, double brakingS, double setBackM, double behindM) {}
