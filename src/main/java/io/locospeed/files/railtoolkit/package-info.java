/** Reads the running paths and the rolling stock of railtoolkit. */
@NullMarked
package io.locospeed.files.railtoolkit;

import org.jspecify.annotations.NullMarked;
