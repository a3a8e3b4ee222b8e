/** Clocks, threads and the pacing of a loop in real time. */
@NullMarked
package io.locospeed.runtime;

import org.jspecify.annotations.NullMarked;
