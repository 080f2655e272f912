/** Reads matrices from the files of MATLAB, NumPy and spreadsheets. Nothing in a file is ever run. */
@NullMarked
package dev.holdoff.scenario.arrays;

import org.jspecify.annotations.NullMarked;
