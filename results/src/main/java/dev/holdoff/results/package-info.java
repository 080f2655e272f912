/** Result folders and the files in them. */
@NullMarked
package dev.holdoff.results;

import org.jspecify.annotations.NullMarked;
