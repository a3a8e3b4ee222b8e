/**
 * Declares the keys of our own files. The readers, the check for unknown keys, the units that a key
 * may be written in and the JSON Schemas all follow from those declarations.
 */
@NullMarked
package io.locospeed.files.keys;

import org.jspecify.annotations.NullMarked;
