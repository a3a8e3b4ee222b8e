/** All that one run is given. */
@NullMarked
package io.locospeed.scenario;

import org.jspecify.annotations.NullMarked;
