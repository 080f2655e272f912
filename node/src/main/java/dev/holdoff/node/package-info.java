/** What the three roles share, apart from sockets and clocks. */
@NullMarked
package dev.holdoff.node;

import org.jspecify.annotations.NullMarked;
