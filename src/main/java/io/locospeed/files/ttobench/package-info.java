/** Reads the tracks, trains and journeys of TTOBench. */
@NullMarked
package io.locospeed.files.ttobench;

import org.jspecify.annotations.NullMarked;
