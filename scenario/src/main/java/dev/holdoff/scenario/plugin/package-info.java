/** Loading users' triggers from jars. */
@NullMarked
package dev.holdoff.scenario.plugin;

import org.jspecify.annotations.NullMarked;
