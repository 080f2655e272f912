package dev.holdoff.scenario.section;

import dev.holdoff.loop.Setpoint;
import dev.holdoff.loop.equations.EquationException;
import dev.holdoff.loop.plant.Equilibria;
import dev.holdoff.model.Matrix;
import dev.holdoff.scenario.yaml.BadValue;
import dev.holdoff.scenario.yaml.Echo;
import dev.holdoff.scenario.yaml.Field;
import dev.holdoff.scenario.yaml.Node;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads set points, and refuses those that the plant cannot hold. */
public final class Setpoints {
    private final PlantSection plant;

    public Setpoints(PlantSection plant) {
        this.plant = plant;
    }

    /** Returns the state that a key gives with its steady input, or null after reporting a problem. */
    @Nullable
    Setpoint read(Field key) {
        Matrix state = EquationKeys.vector(key, plant.equations(), plant.plant().states(), "state");
        return state == null ? null : key.read(node -> holding(state, node));
    }

    private Setpoint holding(Matrix state, Node node) {
        Setpoint start = new Setpoint(state, plant.operatingPoint().input());
        Equilibria equilibria = plant.equilibria();
        try {
            Setpoint point = start.equals(plant.operatingPoint()) ? start : equilibria.withBestInput(start);
            OptionalInt moving = equilibria.moving(point);
            if (moving.isPresent()) {
                throw new BadValue(
                        node,
                        "the plant cannot hold this state: under the best input, "
                                + plant.names().state(moving.getAsInt(), state.rows())
                                + " still moves, with the residual "
                                + Echo.rounded(equilibria.residual(point).get(moving.getAsInt(), 0))
                                + equilibria
                                        .near(point)
                                        .map(near -> "; one nearby that it can hold is " + spelled(near.state()))
                                        .orElse(""));
            }
            Optional<String> excess = beyondLimits(point, plant);
            if (excess.isPresent()) {
                return equilibria
                        .withinLimits(point, plant.limits())
                        .orElseThrow(() -> new BadValue(node, "the plant cannot hold this state: " + excess.get()));
            }
            return point;
        } catch (EquationException e) {
            throw new BadValue(
                    node,
                    "the plant cannot hold this state: in the equation of " + e.definition() + ", " + e.getMessage());
        }
    }

    /** Says which steady input of a point lies outside the limits, if any. */
    static Optional<String> beyondLimits(Setpoint point, PlantSection plant) {
        double[] limited = point.input().entries();
        plant.limits().clamp(limited);
        return IntStream.range(0, limited.length)
                .filter(i -> Math.abs(limited[i] - point.input().get(i, 0))
                        > 1e-12 * point.input().largestEntry())
                .mapToObj(i -> "it takes a steady " + plant.names().input(i, limited.length) + " of "
                        + Echo.rounded(point.input().get(i, 0)) + ", which is past its limit of "
                        + Echo.rounded(limited[i]))
                .findFirst();
    }

    /** Returns a column with enough digits to be pasted. */
    static String spelled(Matrix column) {
        return Arrays.stream(column.entries())
                .map(value -> Math.abs(value) < 1e-13 * (1 + column.largestEntry()) ? 0 : value)
                .mapToObj(value -> new BigDecimal(value, new MathContext(9))
                        .stripTrailingZeros()
                        .toPlainString())
                .collect(Collectors.joining(", ", "[", "]"));
    }
}
