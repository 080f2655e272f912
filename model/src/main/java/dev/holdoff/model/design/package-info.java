/** Controller design: discretisation, the linear-quadratic regulator, Lyapunov equations and weights. */
@NullMarked
package dev.holdoff.model.design;

import org.jspecify.annotations.NullMarked;
