/** Readers and writers of single values: numbers, times, words and matrices. */
@NullMarked
package dev.holdoff.scenario.value;

import org.jspecify.annotations.NullMarked;
