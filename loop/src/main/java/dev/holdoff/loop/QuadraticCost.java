package dev.holdoff.loop;

import dev.holdoff.model.Matrix;

/** The cost xᵀQx + uᵀRu of a tick, by which a linear-quadratic regulator was designed. */
public record QuadraticCost(Matrix q, Matrix r) {
    public double of(double[] state, double[] input) {
        return q.quadratic(state) + r.quadratic(input);
    }
}
