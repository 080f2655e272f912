/** Packet logs as people have them, read into one form. */
@NullMarked
package dev.holdoff.lab.log;

import org.jspecify.annotations.NullMarked;
