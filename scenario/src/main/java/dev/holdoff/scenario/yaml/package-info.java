/** The YAML tree, with the place of each value and the problems found in it. */
@NullMarked
package dev.holdoff.scenario.yaml;

import org.jspecify.annotations.NullMarked;
