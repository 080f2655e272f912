/** The loop as designed: plant, feedback, objective and channel, all immutable. */
@NullMarked
package dev.holdoff.model;

import org.jspecify.annotations.NullMarked;
