/** Places the threads of a live run on the cores of a Linux host. */
@NullMarked
package dev.holdoff.live.cores;

import org.jspecify.annotations.NullMarked;
