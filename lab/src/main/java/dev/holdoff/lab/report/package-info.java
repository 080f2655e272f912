/** Results for a person: as text, and as one page with plots. */
@NullMarked
package dev.holdoff.lab.report;

import org.jspecify.annotations.NullMarked;
