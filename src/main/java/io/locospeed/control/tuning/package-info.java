/** The tuning that every block takes from the nominal train. */
@NullMarked
package io.locospeed.control.tuning;

import org.jspecify.annotations.NullMarked;
