/** The train's speed, place, inertia and load, from its readings. */
@NullMarked
package io.locospeed.control.estimation;

import org.jspecify.annotations.NullMarked;
