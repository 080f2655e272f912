/** Speed, as ratios to C baselines that are measured in the same run. */
@NullMarked
package dev.holdoff.benchmarks;

import org.jspecify.annotations.NullMarked;
