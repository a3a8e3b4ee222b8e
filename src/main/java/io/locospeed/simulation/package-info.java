/** Closed-loop runs against the plant, with a model of a driver for advice. */
@NullMarked
package io.locospeed.simulation;

import org.jspecify.annotations.NullMarked;
