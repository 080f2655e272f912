/** A plant's equations: their parser, their values and slopes, and the solver that moves the state through a tick. */
@NullMarked
package dev.holdoff.loop.equations;

import org.jspecify.annotations.NullMarked;
