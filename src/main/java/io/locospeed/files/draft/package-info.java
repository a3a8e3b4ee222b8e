/**
 * What the reader of any format fills in: a route and its bookings, and the ranges of their values.
 */
@NullMarked
package io.locospeed.files.draft;

import org.jspecify.annotations.NullMarked;
