/** Reads a route or a timetable from a table. */
@NullMarked
package io.locospeed.files.linetable;

import org.jspecify.annotations.NullMarked;
