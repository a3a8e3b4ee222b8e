/** The safety layer, which judges the demands of a controller and shares nothing with it. */
@NullMarked
package io.locospeed.safety;

import org.jspecify.annotations.NullMarked;
