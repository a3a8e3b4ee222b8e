/** The speed to track, and the phase of driving. */
@NullMarked
package io.locospeed.control.reference;

import org.jspecify.annotations.NullMarked;
