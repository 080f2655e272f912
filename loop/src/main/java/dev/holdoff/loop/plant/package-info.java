/** The true plant, which need not be the model that the controller believes. */
@NullMarked
package dev.holdoff.loop.plant;

import org.jspecify.annotations.NullMarked;
