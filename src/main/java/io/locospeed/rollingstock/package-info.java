/** What describes a train, and how its motors and brakes answer a demand. */
@NullMarked
package io.locospeed.rollingstock;

import org.jspecify.annotations.NullMarked;
