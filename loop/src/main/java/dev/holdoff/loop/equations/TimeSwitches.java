package dev.holdoff.loop.equations;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the times at which equations jump or bend whatever the state, as {@code step(t - 2)} does. The solver ends a step at each, so
 * that it neither stumbles over a jump nor steps across a short pulse. It serves one thread.
 */
final class TimeSwitches {

    private static final Set<Operation> BENDS = Set.of(Operation.ABS, Operation.MIN, Operation.MAX);
    private static final Set<Operation> WAVES = Set.of(Operation.SIN, Operation.COS);

    private final Kernel kernel;
    private final double[] registers;
    private final int time;

    /** The registers that say which way each switch stands, and how they stood at first. */
    private final int[] positions;

    private final double[] before;

    private TimeSwitches(Program program, Kernel kernel, int[] positions) {
        this.kernel = kernel;
        this.positions = positions;
        registers = program.newRegisters();
        time = program.variables - 1;
        before = new double[positions.length];
    }

    /** Returns null for equations that have no such switch. */
    static @Nullable Supplier<TimeSwitches> prepare(Equations equations) {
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
        Program watching = builder.build();
        Kernel kernel = Compiler.compile(watching, positions);
        return () -> new TimeSwitches(watching, kernel, positions);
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
     * first.
     */
    double next(double[] variables, double from, double to) {
        System.arraycopy(variables, 0, registers, 0, time);
        registers[time] = from;
        kernel.run(registers);
        for (int i = 0; i < positions.length; i++) {
            before[i] = registers[positions[i]];
        }
        double same = from;
        double moved = to;
        for (double probe = Math.nextDown(to); same < probe && probe < moved; probe = same + (moved - same) / 2) {
            if (standAsBefore(probe)) {
                same = probe;
            } else {
                moved = probe;
            }
        }
        return moved;
    }

    /** Each switch is watched by itself, so the two edges of a pulse do not cancel. */
    private boolean standAsBefore(double now) {
        registers[time] = now;
        kernel.run(registers);
        boolean same = true;
        for (int i = 0; i < positions.length; i++) {
            same &= Double.compare(before[i], registers[positions[i]]) == 0;
        }
        return same;
    }
}
