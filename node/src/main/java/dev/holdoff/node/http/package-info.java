/** A small HTTP server that stays off the tick's thread. */
@NullMarked
package dev.holdoff.node.http;

import org.jspecify.annotations.NullMarked;
