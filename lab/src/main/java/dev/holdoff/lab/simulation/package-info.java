/** Monte Carlo: many runs of one scenario, and the verdict on its objective. */
@NullMarked
package dev.holdoff.lab.simulation;

import org.jspecify.annotations.NullMarked;
