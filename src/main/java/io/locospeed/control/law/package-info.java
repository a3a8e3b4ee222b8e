/** The control laws, from a reference and an estimate to a force. */
@NullMarked
package io.locospeed.control.law;

import org.jspecify.annotations.NullMarked;
