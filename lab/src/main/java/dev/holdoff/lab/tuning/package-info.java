/** The search for the setting of each policy that meets the objective with the fewest packets. */
@NullMarked
package dev.holdoff.lab.tuning;

import org.jspecify.annotations.NullMarked;
