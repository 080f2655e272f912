/** Linear algebra and the matrix equations behind a design. Internal: any release may change them. */
@NullMarked
package dev.holdoff.model.internal.solve;

import org.jspecify.annotations.NullMarked;
