/** The lossy link, with the true state of its channel. */
@NullMarked
package dev.holdoff.loop.radio;

import org.jspecify.annotations.NullMarked;
