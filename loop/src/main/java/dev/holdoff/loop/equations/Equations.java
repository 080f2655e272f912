package dev.holdoff.loop.equations;

import static java.util.Objects.requireNonNull;

import dev.holdoff.model.Matrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A plant's right-hand side f(x, u), from the text of its equations. It is immutable. */
public final class Equations {
    public static final int MAX_LENGTH = 4000;
    public static final int MAX_NESTING = 64;
    public static final int MAX_DEFINITIONS = 256;

    private static final Pattern NAME = Pattern.compile(Token.NAME);

    private final List<String> states;
    private final List<String> inputs;
    private final Map<String, String> definitions;
    private final Program.Builder builder;
    private final Map<String, Integer> registers = new HashMap<>();
    private final Set<String> names = new LinkedHashSet<>();

    final Program program;

    /** The register of each state's equation. */
    final int[] results;

    /**
     * Reads the equations.
     *
     * @param definitions an expression for each state's name, and for any other names that these use, in any order
     * @throws EquationException for the first that cannot be read
     */
    public Equations(List<String> states, List<String> inputs, Map<String, String> definitions) {
        this.states = List.copyOf(states);
        this.inputs = List.copyOf(inputs);
        this.definitions = new LinkedHashMap<>(definitions);
        builder = new Program.Builder(states.size() + inputs.size());
        Stream.concat(states.stream(), inputs.stream()).forEachOrdered(name -> registers.put(name, registers.size()));
        Stream.of(states, inputs, definitions.keySet()).forEach(names::addAll);
        definitions.keySet().stream()
                .filter(name -> !registers.containsKey(name))
                .toList()
                .forEach(name -> define(name, new ArrayList<>()));
        results = states.stream()
                .mapToInt(state -> compile(state, requireNonNull(definitions.get(state)), new ArrayList<>()))
                .toArray();
        program = builder.build();
    }

    public static boolean wellFormed(String name) {
        return name.length() <= 64 && NAME.matcher(name).matches();
    }

    /** Returns whatever in a text could be a name. */
    public static Stream<String> words(String text) {
        return NAME.matcher(text).results().map(MatchResult::group);
    }

    public List<String> states() {
        return states;
    }

    public List<String> inputs() {
        return inputs;
    }

    /**
     * Returns the value of an expression in numbers and parameters.
     *
     * @throws EquationException if it cannot be read, depends on the state or the input, or is no finite number
     */
    public double constant(String expression) {
        // The copy takes the new steps, so that these equations stay as they are.
        Equations copy = new Equations(states, inputs, definitions);
        return copy.builder
                .valueOf(copy.compile("", expression, new ArrayList<>()))
                .orElseThrow(() -> new EquationException(
                        "", "this must be a finite number, which may use the parameters but no state or input"));
    }

    private void define(String name, List<String> path) {
        if (path.contains(name)) {
            throw new EquationException(
                    name,
                    "this is defined by itself: " + String.join(" → ", path.subList(path.indexOf(name), path.size()))
                            + " → " + name);
        }
        if (!registers.containsKey(name)) {
            path.add(name);
            registers.put(name, compile(name, requireNonNull(definitions.get(name)), path));
            path.remove(path.size() - 1);
        }
    }

    private int compile(String name, String text, List<String> path) {
        if (text.length() > MAX_LENGTH) {
            throw new EquationException(
                    name,
                    "an expression may have " + MAX_LENGTH + " characters at most; give its parts names of their own");
        }
        List<Token> tokens = Token.split(name, text);
        for (int i = 0; i + 1 < tokens.size(); i++) {
            String word = tokens.get(i).text();
            if (tokens.get(i).kind() == Token.Kind.NAME
                    && !tokens.get(i + 1).is("(")
                    && definitions.containsKey(word)
                    && !registers.containsKey(word)) {
                define(word, path);
            }
        }
        return new Parser(name, tokens, registers, names, builder).parse();
    }

    /**
     * Returns f and its slopes at a point. They are exact to rounding, and at a kink the mean of its two sides.
     *
     * @throws EquationException if a value or a slope there is no finite number
     */
    public Tangent at(double[] state, double[] input) {
        double[] values = program.registers();
        System.arraycopy(state, 0, values, 0, state.length);
        System.arraycopy(input, 0, values, state.length, input.length);
        program.run(values);
        if (Arrays.stream(results).anyMatch(result -> !Double.isFinite(values[result]))) {
            throw program.firstFault(values)
                    .orElseGet(() -> new EquationException(states.get(0), "the point is not finite"));
        }
        double[][] slopes = new double[state.length][state.length + input.length];
        List<String> kinks = new ArrayList<>();
        for (int j = 0; j < slopes[0].length; j++) {
            double[] up = program.slopes(values, j, 1);
            double[] down = program.slopes(values, j, -1);
            String variable = j < state.length ? states.get(j) : inputs.get(j - state.length);
            for (int i = 0; i < state.length; i++) {
                slopes[i][j] = up[results[i]] / 2 - down[results[i]] / 2 + 0.0;
                if (!Double.isFinite(slopes[i][j])) {
                    throw new EquationException(states.get(i), "its slope in " + variable + " is not finite");
                }
                if (Math.abs(up[results[i]] + down[results[i]]) > 1e-12 * Math.abs(slopes[i][j])) {
                    kinks.add("the equation of " + states.get(i) + " has a kink in " + variable);
                }
            }
        }
        Matrix both = Matrix.of(slopes);
        return new Tangent(
                Matrix.column(Arrays.stream(results)
                        .mapToDouble(result -> values[result])
                        .toArray()),
                both.block(0, 0, state.length, state.length),
                both.block(0, state.length, state.length, input.length),
                kinks);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Equations that
                && states.equals(that.states)
                && inputs.equals(that.inputs)
                && definitions.equals(that.definitions);
    }

    @Override
    public int hashCode() {
        return Objects.hash(states, inputs, definitions);
    }
}
