/** One class for each section of a scenario, which reads it and writes it back as resolved. */
@NullMarked
package dev.holdoff.scenario.section;

import org.jspecify.annotations.NullMarked;
