/** Lays two runs, recordings or logs over each other, as two streams. */
@NullMarked
package io.locospeed.compare;

import org.jspecify.annotations.NullMarked;
