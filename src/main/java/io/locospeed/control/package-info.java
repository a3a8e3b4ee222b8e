/** The controller: its settings, and the wiring of the blocks in the packages below. */
@NullMarked
package io.locospeed.control;

import org.jspecify.annotations.NullMarked;
