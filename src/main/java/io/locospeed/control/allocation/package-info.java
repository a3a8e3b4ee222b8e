/** From the law's force to a demand for the motors and the brakes. */
@NullMarked
package io.locospeed.control.allocation;

import org.jspecify.annotations.NullMarked;
