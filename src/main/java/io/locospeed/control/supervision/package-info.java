/** The modes, and the monitors that can override the demand. */
@NullMarked
package io.locospeed.control.supervision;

import org.jspecify.annotations.NullMarked;
