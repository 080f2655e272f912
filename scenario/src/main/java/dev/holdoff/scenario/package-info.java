/** Reads, checks and writes scenario files, with one class for each section. */
@NullMarked
package dev.holdoff.scenario;

import org.jspecify.annotations.NullMarked;
