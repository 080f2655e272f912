/** The holdoff command: its options, and what it prints. */
@NullMarked
package dev.holdoff.cli;

import org.jspecify.annotations.NullMarked;
