/** The edge: Netty's sockets and timers. */
@NullMarked
package dev.holdoff.node.net;

import org.jspecify.annotations.NullMarked;
