/** What the train may do: its limits, signals and stopping points, and the speeds that follow. */
@NullMarked
package io.locospeed.authority;

import org.jspecify.annotations.NullMarked;
