/** The channel, for any UDP program. */
@NullMarked
package dev.holdoff.proxy.relay;

import org.jspecify.annotations.NullMarked;
