/**
 * Traction calculations, in the papers' own units: km/h, t, daN and ‰. Like the papers they take 1
 * kgf as 1 daN, so that i‰ is i daN/t, which is 2% too high. Internal.
 */
@NullMarked
package io.locospeed.calc;

import org.jspecify.annotations.NullMarked;
