/** The emulated world that the processes and the simulator share. It may change in any release. */
@NullMarked
package dev.holdoff.model.internal;

import org.jspecify.annotations.NullMarked;
