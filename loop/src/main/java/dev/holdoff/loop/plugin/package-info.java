/** Users' triggers, as policies. */
@NullMarked
package dev.holdoff.loop.plugin;

import org.jspecify.annotations.NullMarked;
