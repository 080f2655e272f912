/** The random streams, whose values never change between releases. */
@NullMarked
package dev.holdoff.loop.random;

import org.jspecify.annotations.NullMarked;
