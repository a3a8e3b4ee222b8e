/**
 * The entry to the Java API. docs/embedding.md lists all that is promised; whatever it does not
 * list is internal, even where it is public.
 */
@NullMarked
package io.locospeed.api;

import org.jspecify.annotations.NullMarked;
