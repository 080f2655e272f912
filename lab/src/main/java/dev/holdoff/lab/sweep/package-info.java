/** Simulations over a grid of scenario keys. */
@NullMarked
package dev.holdoff.lab.sweep;

import org.jspecify.annotations.NullMarked;
