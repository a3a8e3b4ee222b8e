/**
 * The messages of one control cycle: the train's state, the demand, the advice and the trace row.
 */
@NullMarked
package io.locospeed.train;

import org.jspecify.annotations.NullMarked;
