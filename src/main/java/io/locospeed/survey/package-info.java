/** Makes an estimated route out of a ride or a centre line. */
@NullMarked
package io.locospeed.survey;

import org.jspecify.annotations.NullMarked;
