/** Puts a role into a process, and three processes into a run. */
@NullMarked
package dev.holdoff.live;

import org.jspecify.annotations.NullMarked;
