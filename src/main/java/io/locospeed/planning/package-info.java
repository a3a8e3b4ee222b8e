/** The minimum running time, the least-energy plan, and planning again during a run. */
@NullMarked
package io.locospeed.planning;

import org.jspecify.annotations.NullMarked;
