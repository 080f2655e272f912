package dev.holdoff.loop.equations;

import dev.holdoff.model.Matrix;
import java.util.List;

/**
 * A function of the state and the input near a point: f(x + δx, u + δu) ≈ value + A δx + B δu.
 *
 * @param kinks says where the slope differs on the two sides of the point
 */
public record Tangent(Matrix value, Matrix a, Matrix b, List<String> kinks) {}
