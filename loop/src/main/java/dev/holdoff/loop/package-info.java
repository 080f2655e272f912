/** What a run is: the experiment, its settings and its trace. */
@NullMarked
package dev.holdoff.loop;

import org.jspecify.annotations.NullMarked;
