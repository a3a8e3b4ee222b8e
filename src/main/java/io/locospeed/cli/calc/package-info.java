/** {@code locospeed calc} and its calculations. */
@NullMarked
package io.locospeed.cli.calc;

import org.jspecify.annotations.NullMarked;
