package io.locospeed.bench;

import java.util.function.Consumer;

/** Something that a test case does to its rig, so long after the start. */
record Event(double atS, boolean needsOwnPlant, Consumer<Rig> action, EventWords words) {}
