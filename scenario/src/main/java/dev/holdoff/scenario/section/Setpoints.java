package dev.holdoff.scenario.section;

import dev.holdoff.loop.Setpoint;
import dev.holdoff.loop.equations.EquationException;
import dev.holdoff.loop.plant.Equilibria;
import dev.holdoff.loop.plant.EquilibriumSearch;
import dev.holdoff.loop.plant.EquilibriumSearch.Found;
import dev.holdoff.model.Matrix;
import dev.holdoff.scenario.value.ResolvedText;
import dev.holdoff.scenario.yaml.BadValue;
import dev.holdoff.scenario.yaml.Echo;
import dev.holdoff.scenario.yaml.Field;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Reads set points, solves for the entries that they leave out, and refuses those that the plant cannot hold. */
record Setpoints(PlantSection plant) {
    private static final int STARTS = 12;

    /** Returns the state that a key gives with its steady input. One that is right only to its printed digits may be refined. */
    Setpoint read(Field key, boolean refines) {
        PartialPoint given = PartialPoint.read(
                key, plant.names(), plant.plant().states(), plant.plant().inputs());
        return key.read(node -> complete(given, refines)).get();
    }

    /** The same for a key that may be left out, for the operating point. */
    Setpoint orDefault(Field key) {
        if (key.given()) {
            return read(key, true);
        }
        beyondLimits(plant.operatingPoint())
                .ifPresent(excess -> key.problem("the plant cannot hold the default, its operating point: " + excess));
        return plant.operatingPoint();
    }

    /** Returns a set point as YAML that reads back to it. Its input is left out if that follows from its state. */
    String spell(Setpoint point) {
        String state = ResolvedText.numbers(point.state().entries());
        return tryHolding(point.state()).filter(point::equals).isPresent()
                ? state
                : "{state: " + state + ", input: "
                        + ResolvedText.numbers(point.input().entries()) + "}";
    }

    /** Of several separate equilibria it takes the one that the operating point leads to, since the linear model is of that. */
    private Setpoint complete(PartialPoint given, boolean refines) {
        if (given.isEmpty()) {
            throw new BadValue("name a state at least, or list them all");
        }
        Matrix typed = given.or(plant.operatingPoint()).state();
        boolean onlyStates = given.hasEveryState() && !given.hasAnInput();
        Optional<Setpoint> held = onlyStates ? tryHolding(typed) : Optional.empty();
        if (held.isPresent()) {
            return held.get();
        }
        EquilibriumSearch search = new EquilibriumSearch(plant.equilibria(), plant.operatingPoint(), STARTS);
        List<Found> found = given.equilibria(search, 1, refines);
        if (found.isEmpty()) {
            throw new BadValue("the plant cannot hold this state: " + (onlyStates ? whyNot(typed) : given.noneFound()));
        }
        // Inputs that have the same effect may share the work in any way.
        List<Integer> open = found.get(0).undetermined().stream()
                .filter(entry -> entry < typed.rows())
                .toList();
        if (!open.isEmpty()) {
            throw new BadValue(given.notUnique(open));
        }
        Setpoint point = found.get(0).point();
        held = given.hasAnInput() ? Optional.empty() : tryHolding(point.state());
        if (held.isEmpty() && beyondLimits(point).isPresent()) {
            throw new BadValue(
                    "the plant cannot hold this state: " + beyondLimits(point).orElseThrow());
        }
        return held.orElse(point);
    }

    private Optional<Setpoint> tryHolding(Matrix state) {
        Equilibria equilibria = plant.equilibria();
        try {
            Setpoint point = withBestInput(state);
            if (equilibria.moving(point).isPresent()) {
                return Optional.empty();
            }
            return beyondLimits(point).isPresent()
                    ? equilibria.withinLimits(point, plant.limits())
                    : Optional.of(point);
        } catch (EquationException outsideTheirDomain) {
            return Optional.empty();
        }
    }

    private Setpoint withBestInput(Matrix state) {
        Setpoint start = new Setpoint(state, plant.operatingPoint().input());
        return start.equals(plant.operatingPoint()) ? start : plant.equilibria().withBestInput(start);
    }

    private String whyNot(Matrix state) {
        Equilibria equilibria = plant.equilibria();
        try {
            Setpoint point = withBestInput(state);
            OptionalInt moving = equilibria.moving(point);
            if (moving.isEmpty()) {
                return beyondLimits(point).orElse("no steady input was found");
            }
            return "under the best input, " + plant.names().state(moving.getAsInt(), state.rows())
                    + " still moves, with the residual "
                    + Echo.rounded(equilibria.residual(point).get(moving.getAsInt(), 0))
                    + equilibria
                            .near(point)
                            .map(near -> "; one nearby that it can hold is " + spelled(near.state()))
                            .orElse("")
                    + "; or give only the states that matter, by name";
        } catch (EquationException e) {
            return "in the equation of " + e.definition() + ", " + e.getMessage();
        }
    }

    /** Says which steady input of a point lies outside the limits, if any. */
    private Optional<String> beyondLimits(Setpoint point) {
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
                .mapToObj(Setpoints::spelled)
                .collect(Collectors.joining(", ", "[", "]"));
    }

    static String spelled(double value) {
        return new BigDecimal(value, new MathContext(9)).stripTrailingZeros().toPlainString();
    }
}
