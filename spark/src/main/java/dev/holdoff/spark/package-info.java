/** Runs the points of a sweep as Spark tasks. */
@NullMarked
package dev.holdoff.spark;

import org.jspecify.annotations.NullMarked;
