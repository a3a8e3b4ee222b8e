/** Reads the line, the times and the train of SFERA messages (UIC IRS 90940). */
@NullMarked
package io.locospeed.files.sfera;

import org.jspecify.annotations.NullMarked;
