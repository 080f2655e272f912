/** Turns datagrams into checked packets, and packets into datagrams. */
@NullMarked
package dev.holdoff.proto;

import org.jspecify.annotations.NullMarked;
