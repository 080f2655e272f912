/** The sensor's process: the emulated plant, the clock and the trigger. */
@NullMarked
package dev.holdoff.sensor;

import org.jspecify.annotations.NullMarked;
