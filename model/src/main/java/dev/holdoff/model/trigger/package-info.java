/** What the sensor knows, and the triggers that decide from it when to send. */
@NullMarked
package dev.holdoff.model.trigger;

import org.jspecify.annotations.NullMarked;
