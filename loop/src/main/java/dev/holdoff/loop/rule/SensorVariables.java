package dev.holdoff.loop.rule;

import static dev.holdoff.model.batch.VectorBatch.ALL;
import static java.util.Objects.requireNonNull;

import dev.holdoff.loop.RunSettings;
import dev.holdoff.loop.equations.BatchExpression;
import dev.holdoff.loop.equations.Expression;
import dev.holdoff.loop.equations.Scope;
import dev.holdoff.model.Channel;
import dev.holdoff.model.Objective;
import dev.holdoff.model.analysis.EquivalentLoop;
import dev.holdoff.model.batch.InformationBatch;
import dev.holdoff.model.batch.InformationBatch.SetpointStep;
import dev.holdoff.model.batch.QuadraticForm;
import dev.holdoff.model.batch.VectorBatch;
import dev.holdoff.model.trigger.ValueFunction;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What the sensor knows, as the variables of expressions, for each run of a batch. Only those that are read are worked out.
 *
 * <pre>
 * Expression priority = SensorVariables.scope(states).parse("age * error_size");
 * SensorVariables variables = SensorVariables.prepare(loop, period, List.of(priority)).apply(runs);
 * BatchExpression priorities = variables.bind(priority);
 *
 * variables.read(information);                // once on every tick from 1 on, when the sensor has observed
 * double[] ofEachRun = priorities.evaluate(); // at any time until the next read
 * </pre>
 */
public final class SensorVariables {
    /** The scalars, in the order of their slots. The three vectors follow them. */
    private enum Scalar {
        TICK,
        T,
        BOUND,
        AGE,
        STATE_SIZE,
        ERROR_SIZE,
        CHANGE_SIZE,
        VALUE,
        DELIVERY,
        ENVELOPE
    }

    private static final List<Scalar> SCALARS = List.of(Scalar.values());
    private static final List<String> VECTORS = List.of("state", "estimate", "error");

    private final EquivalentLoop loop;
    private final Duration period;
    private final @Nullable ValueFunction value;
    private final int states;
    private final int runs;
    private final Map<Integer, double[]> bySlot = new HashMap<>();

    /** What writes each variable that is read, and the row that it writes. */
    private final List<BiConsumer<InformationBatch, double[]>> writers;

    private final double[][] rows;

    private SensorVariables(
            EquivalentLoop loop, Duration period, @Nullable ValueFunction value, List<Integer> read, int runs) {
        this.loop = loop;
        this.period = period;
        this.value = value;
        this.runs = runs;
        states = loop.design().plant().states();
        writers = read.stream()
                .map(slot -> slot < SCALARS.size() ? scalar(slot) : entry(slot))
                .toList();
        rows = read.stream().map(this::row).toArray(double[][]::new);
    }

    /** Returns the names, for a design with so many states. A caller may add names of its own, and fills their {@link #row}s. */
    public static Scope scope(int states) {
        Scope scope = new Scope();
        SCALARS.forEach(scalar -> scope.scalar(scalar.name().toLowerCase(Locale.ROOT)));
        VECTORS.forEach(name -> scope.vector(name, states));
        return scope;
    }

    /**
     * Does the set-up for some expressions of the {@link #scope}, and returns their variables for a batch of so many runs. Any thread
     * may call the result.
     */
    public static IntFunction<SensorVariables> prepare(
            EquivalentLoop loop, Duration period, List<Expression> expressions) {
        List<Integer> read = IntStream.range(
                        0, scope(loop.design().plant().states()).size())
                .filter(slot -> expressions.stream().anyMatch(expression -> expression.reads(slot)))
                .boxed()
                .toList();
        ValueFunction value = read.contains(SCALARS.indexOf(Scalar.VALUE)) ? ValueFunction.of(loop.design()) : null;
        return runs -> new SensorVariables(loop, period, value, read, runs);
    }

    /** Returns the variables of a loop whose estimate is 0, with the same error in every entry. The others stand at plain values. */
    public static double[] trial(double age, double error, int states) {
        double[] variables = new double[scope(states).size()];
        for (Scalar scalar : SCALARS) {
            variables[SCALARS.indexOf(scalar)] = switch (scalar) {
                case TICK, T, BOUND, ENVELOPE -> 1;
                case DELIVERY -> 0.5;
                case AGE -> age;
                case STATE_SIZE, ERROR_SIZE, CHANGE_SIZE, VALUE -> error * error;
            };
        }
        for (String vector : List.of("state", "error")) {
            int first = SCALARS.size() + VECTORS.indexOf(vector) * states;
            Arrays.fill(variables, first, first + states, error);
        }
        return variables;
    }

    /** Returns one of the expressions that were prepared, on these variables. */
    public BatchExpression bind(Expression expression) {
        return new BatchExpression(expression, runs, this::row, slot -> slot <= SCALARS.indexOf(Scalar.BOUND));
    }

    /** Returns the array that holds a slot's value in each run. It stays the same array, so ask before tick 0. */
    public double[] row(int slot) {
        return bySlot.computeIfAbsent(slot, unused -> new double[runs]);
    }

    /**
     * Takes this tick's values. The sample of tick 0 is the first estimate, so on that tick there is no error and no age, whether
     * this is called before its reception or after.
     */
    public void read(InformationBatch now) {
        for (int i = 0; i < rows.length; i++) {
            writers.get(i).accept(now, rows[i]);
        }
    }

    private BiConsumer<InformationBatch, double[]> scalar(int slot) {
        Objective objective = loop.design().objective();
        return switch (SCALARS.get(slot)) {
            case TICK -> (now, row) -> Arrays.fill(row, (double) now.tick());
            case T -> (now, row) -> Arrays.fill(row, RunSettings.secondsAt(now.tick(), period));
            case BOUND -> (now, row) -> Arrays.fill(row, objective.bound());
            case AGE -> zeroAtFirst(SensorVariables::ages);
            case STATE_SIZE -> (now, row) -> sizes(now.stateSizes(), row);
            case ERROR_SIZE -> zeroAtFirst((now, row) -> sizes(now.errorSizes(), row));
            case CHANGE_SIZE -> zeroAtFirst(changes(objective));
            case VALUE -> zeroAtFirst(requireNonNull(value).forBatch(runs));
            case DELIVERY -> deliveries(loop.design().channel());
            case ENVELOPE -> envelopes(objective);
        };
    }

    private BiConsumer<InformationBatch, double[]> entry(int slot) {
        int entry = (slot - SCALARS.size()) % states;
        return switch ((slot - SCALARS.size()) / states) {
            case 0 -> (now, row) -> copy(now.state, entry, row);
            case 1 -> (now, row) -> copy(now.tick() == 0 ? now.state : now.estimate, entry, row);
            default -> zeroAtFirst((now, row) -> copy(now.error, entry, row));
        };
    }

    /** A row starts as zeros, so on tick 0 it is left alone. */
    private static BiConsumer<InformationBatch, double[]> zeroAtFirst(BiConsumer<InformationBatch, double[]> later) {
        return (now, row) -> {
            if (now.tick() > 0) {
                later.accept(now, row);
            }
        };
    }

    private static void copy(VectorBatch vectors, int entry, double[] row) {
        System.arraycopy(vectors.row(entry), 0, row, 0, row.length);
    }

    private static void ages(InformationBatch now, double[] row) {
        for (int run = 0; run < row.length; run++) {
            row[run] = (double) (now.tick() - now.lastReception(run));
        }
    }

    /** Rounding can leave a tiny size below 0, and a rule may take its root. */
    private static void sizes(double[] sizes, double[] row) {
        for (int run = 0; run < row.length; run++) {
            row[run] = Math.max(0, sizes[run]);
        }
    }

    /** The last sample is measured from the set point of its time, so the steps since then are added back. */
    private BiConsumer<InformationBatch, double[]> changes(Objective objective) {
        VectorBatch change = new VectorBatch(states, runs);
        VectorBatch steps = new VectorBatch(states, runs);
        double[] none = new double[states];
        long[] since = new long[runs];
        QuadraticForm size = new QuadraticForm(objective.weight(), runs);
        return (now, row) -> {
            change.subtract(now.state, now.lastReceived(), ALL);
            SetpointStep step = now.lastStep();
            if (step != null) {
                for (int run = 0; run < runs; run++) {
                    if (since[run] != now.lastReception(run)) {
                        since[run] = now.lastReception(run);
                        steps.set(none, run);
                    }
                }
                if (step.tick() == now.tick()) {
                    steps.add(
                            steps, VectorBatch.filled(Arrays.copyOf(step.step().entries(), states), runs), ALL);
                }
                change.add(change, steps, ALL);
            }
            sizes(size.of(change), row);
        };
    }

    private static BiConsumer<InformationBatch, double[]> deliveries(Channel channel) {
        double[] delivery = channel.delivery().entries();
        return (now, row) -> {
            if (now.tick() == 0) {
                Arrays.fill(row, delivery[channel.initialState()]);
                return;
            }
            for (int run = 0; run < row.length; run++) {
                row[run] = 0;
                for (int i = 0; i < delivery.length; i++) {
                    row[run] += now.beliefs.probability(i, run) * delivery[i];
                }
            }
        };
    }

    /** The objective's envelope for the tick that the state stands for, which is τ ticks ahead, by the set points so far. */
    private BiConsumer<InformationBatch, double[]> envelopes(Objective objective) {
        double decay = objective.rate() * objective.rate();
        return (now, row) -> {
            SetpointStep step = now.lastStep();
            double height = Math.max(decay * row[0], objective.bound());
            if (step != null && (step.tick() == now.tick() || now.tick() == 1)) {
                height = objective.envelope(step.envelope(), now.tick() - step.tick() + loop.delay());
            } else if (now.tick() <= 1) {
                height = objective.envelope(loop.initialSize(), now.tick() + loop.delay());
            }
            Arrays.fill(row, height);
        };
    }
}
