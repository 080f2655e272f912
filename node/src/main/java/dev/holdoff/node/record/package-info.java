/** Takes rows off the tick's thread and writes them, without ever dropping one. */
@NullMarked
package dev.holdoff.node.record;

import org.jspecify.annotations.NullMarked;
