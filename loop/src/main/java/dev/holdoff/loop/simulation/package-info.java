/** The steps of a tick joined without sockets or clocks. */
@NullMarked
package dev.holdoff.loop.simulation;

import org.jspecify.annotations.NullMarked;
