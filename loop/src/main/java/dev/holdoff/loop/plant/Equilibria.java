package dev.holdoff.loop.plant;

import dev.holdoff.loop.Setpoint;
import dev.holdoff.loop.equations.EquationException;
import dev.holdoff.loop.equations.Tangent;
import dev.holdoff.model.Matrix;
import dev.holdoff.model.Plant;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** Where a plant can rest, and under which input. */
public record Equilibria(TruePlant plant, Plant model) {
    /** A residual counts as 0 below this share of the terms that cancel in it, so a point may be typed to about seven digits. */
    private static final double TOLERANCE = 1e-6;

    private static final int NEWTON_STEPS = 60;

    /**
     * Returns the first state that does not rest at a point, if any.
     *
     * @throws EquationException if the equations have no finite value or slope there
     */
    public OptionalInt moving(Setpoint point) {
        double[] state = point.state().entries();
        double[] input = point.input().entries();
        Tangent drift = plant.drift(model, state, input);
        double rounding =
                1e-12 * (1 + point.state().largestEntry() + point.input().largestEntry());
        return IntStream.range(0, state.length)
                .filter(i -> !(Math.abs(drift.value().get(i, 0))
                        <= rounding
                                + TOLERANCE
                                        * (terms(drift.a().row(i), state)
                                                + terms(drift.b().row(i), input))))
                .findFirst();
    }

    /** Returns how each state moves at a point: its derivative, or its change in a tick. */
    public Matrix residual(Setpoint point) {
        return plant.drift(model, point.state().entries(), point.input().entries())
                .value();
    }

    /** Returns the point with the input, near its own, that comes closest to holding its state. */
    public Setpoint withBestInput(Setpoint point) {
        return newton(point, 0);
    }

    /** Returns an equilibrium whose state is near that of a point, if one is found. */
    public Optional<Setpoint> near(Setpoint point) {
        return Optional.of(newton(withBestInput(point), 1e-3))
                .filter(found -> moving(found).isEmpty());
    }

    /** Gauss and Newton's method with the shortest steps. The state moves with the given ease beside the input's 1. */
    private Setpoint newton(Setpoint start, double ease) {
        Setpoint point = start;
        try {
            for (int step = 0; step < NEWTON_STEPS; step++) {
                Tangent drift = plant.drift(
                        model, point.state().entries(), point.input().entries());
                Matrix slopes = drift.a().times(ease).hstack(drift.b());
                double scale = slopes.largestEntry();
                if (scale == 0 || drift.value().largestEntry() == 0) {
                    break;
                }
                // The slight damping makes the system regular whatever its rank, and later steps make up for it.
                Matrix unit = slopes.times(1 / scale);
                Matrix move = unit.transposed()
                        .times(unit)
                        .plus(Matrix.identity(unit.columns()).times(1e-12))
                        .solve(unit.transposed().times(drift.value()))
                        .times(-1 / scale);
                int n = model.states();
                Setpoint moved = new Setpoint(
                        point.state().plus(move.block(0, 0, n, 1).times(ease)),
                        point.input().plus(move.block(n, 0, model.inputs(), 1)));
                plant.drift(model, moved.state().entries(), moved.input().entries());
                point = moved;
            }
        } catch (EquationException outsideTheirDomain) {
            // The last point inside it is the best that was found.
        }
        return point;
    }

    private static double terms(double[] slopes, double[] values) {
        return IntStream.range(0, values.length)
                .mapToDouble(j -> Math.abs(slopes[j] * values[j]))
                .sum();
    }
}
