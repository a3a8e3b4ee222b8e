/** Where the train is and how fast it runs, each with a bound, from an odometer or from GNSS. */
@NullMarked
package io.locospeed.control.positioning;

import org.jspecify.annotations.NullMarked;
