/** Loads a user's control law, and keeps it from holding up the loop. */
@NullMarked
package io.locospeed.ownlaw;

import org.jspecify.annotations.NullMarked;
