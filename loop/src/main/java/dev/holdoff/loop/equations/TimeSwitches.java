package dev.holdoff.loop.equations;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the times at which equations jump or bend whatever the state, as {@code step(t - 2)} does. The solver ends a step at each, so
 * that it neither stumbles over a jump nor steps across a short pulse. One run owns it.
 */
final class TimeSwitches {
    /** A kernel whose outputs say which way each of so many switches stands. */
    record Positions(Compiler.Compiled compiled, int count) {}

    private static final Set<Operation> BENDS = Set.of(Operation.ABS, Operation.MIN, Operation.MAX);
    private static final Set<Operation> WAVES = Set.of(Operation.SIN, Operation.COS);

    private final Kernel kernel;
    private final int count;
    private final int time;
    private final double[] before;
    private final double[] after;

    TimeSwitches(Positions positions, int time) {
        this.time = time;
        kernel = positions.compiled().kernel();
        count = positions.count();
        before = new double[positions.compiled().workLength()];
        after = new double[before.length];
    }

    /** Returns null for equations that have no such switch. */
    static @Nullable Positions positions(Equations equations) {
        Program program = equations.program;
        BitSet timed = program.dependingOn(slot -> slot == equations.time);
        timed.andNot(program.dependingOn(slot -> slot < equations.results.length));
        int[] sharp = program.stepsFor(equations.results).stream()
                .filter(step -> timed.get(step.result()) && isSharp(step.operation()))
                .mapToInt(Program.Step::result)
                .toArray();
        // A wave can move a switch there and back within a tick, but not within a quarter of its period.
        List<Program.Step> switches = program.stepsFor(sharp).stream()
                .filter(step -> timed.get(step.result()))
                .filter(step -> isSharp(step.operation()) || WAVES.contains(step.operation()))
                .toList();
        if (switches.isEmpty()) {
            return null;
        }
        ProgramBuilder builder = new ProgramBuilder(program.variables);
        int[] sides = builder.inline(
                program,
                IntStream.range(0, program.variables).toArray(),
                switches.stream()
                        .flatMapToInt(step -> IntStream.of(step.a(), step.b()))
                        .toArray());
        int[] positions = new int[switches.size()];
        Arrays.setAll(positions, i -> position(builder, switches.get(i).operation(), sides[2 * i], sides[2 * i + 1]));
        return new Positions(Compiler.compile(builder.build(), positions[0], positions), positions.length);
    }

    private static boolean isSharp(Operation operation) {
        return operation.jumps() || BENDS.contains(operation);
    }

    private static int position(ProgramBuilder builder, Operation operation, int a, int b) {
        if (operation.jumps()) {
            return builder.emit(operation, a, b);
        }
        if (WAVES.contains(operation)) {
            return builder.emit(Operation.FLOOR, builder.times(a, 2 / Math.PI));
        }
        return builder.emit(Operation.LESS, a, operation == Operation.ABS ? builder.constant(0) : b);
    }

    /**
     * Returns a time after {@code from} at which a switch has just moved, or {@code to} if all stand just before it as they did at
     * first. It overwrites the time among the variables.
     */
    double next(double[] variables, double from, double to) {
        variables[time] = from;
        kernel.run(variables, before);
        double same = from;
        double moved = to;
        // Each switch is watched by itself, so the two edges of a pulse do not cancel.
        for (double probe = Math.nextDown(to); same < probe && probe < moved; probe = same + (moved - same) / 2) {
            variables[time] = probe;
            kernel.run(variables, after);
            if (Arrays.equals(before, 0, count, after, 0, count)) {
                same = probe;
            } else {
                moved = probe;
            }
        }
        return moved;
    }
}
