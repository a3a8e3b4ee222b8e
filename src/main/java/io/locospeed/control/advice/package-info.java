/** What a driver is told to do. */
@NullMarked
package io.locospeed.control.advice;

import org.jspecify.annotations.NullMarked;
