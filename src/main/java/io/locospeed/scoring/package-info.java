/** A run's figures and violations, from the plant's true state. */
@NullMarked
package io.locospeed.scoring;

import org.jspecify.annotations.NullMarked;
