/** The two ends of the live protocol, over any link that carries messages. */
@NullMarked
package io.locospeed.transport;

import org.jspecify.annotations.NullMarked;
