/** Interventions in a run, and when they take effect. */
@NullMarked
package dev.holdoff.loop.event;

import org.jspecify.annotations.NullMarked;
