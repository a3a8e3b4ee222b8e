/** The control loop, and the interface to the train that it drives. */
@NullMarked
package io.locospeed.loop;

import org.jspecify.annotations.NullMarked;
