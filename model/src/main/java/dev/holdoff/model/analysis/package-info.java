/** What can be said of a design before it runs. */
@NullMarked
package dev.holdoff.model.analysis;

import org.jspecify.annotations.NullMarked;
