/** Offline answers about a design: its analysis, and the warnings that follow from it. */
@NullMarked
package dev.holdoff.lab;

import org.jspecify.annotations.NullMarked;
