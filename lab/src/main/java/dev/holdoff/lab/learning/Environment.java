package dev.holdoff.lab.learning;

import dev.holdoff.loop.Runs;
import dev.holdoff.loop.TraceRow;
import dev.holdoff.loop.simulation.SimulatedNetwork;
import dev.holdoff.loop.step.PlantSide;
import dev.holdoff.model.batch.InformationBatch;
import dev.holdoff.model.trigger.Safeguards;
import dev.holdoff.results.BadInputException;
import dev.holdoff.results.TraceFormat;
import dev.holdoff.scenario.ScenarioSource;
import dev.holdoff.scenario.plugin.Plugins;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Episodes of reinforcement learning. An episode is one run of the simulator. Step k takes the action for tick k, plays that tick, and
 * stops on tick k + 1 where the sensors have looked.
 *
 * <p>A call from Python costs as much as a tick, so all numbers pass through one {@link #memory}. It holds the reward; for each loop the
 * action; for each loop whether it sent, then whether that was received, then whether the guard forced it; and each loop's observation.
 */
public final class Environment {
    public static final int GOES_ON = 0;
    public static final int TRUNCATED = 1;
    public static final int TERMINATED = 2;

    /** The most that a size counts for, in envelopes, so that an overflow has a finite cost. */
    private static final double WORST = 1e6;

    private final ScenarioSource source;
    private final List<String> observe;
    private final Safeguards safeguards;
    private final double price;
    private final boolean traced;
    private final int loops;
    private final long lastTick;
    private final ByteBuffer memory;
    private final DoubleBuffer numbers;
    private final SimulatedNetwork.RowReader<RuntimeException> reader = this::take;
    private final List<BiConsumer<InformationBatch, DoubleBuffer>> observers = new ArrayList<>();
    private final List<List<TraceRow>> traces = new ArrayList<>();

    private Task task;
    private @Nullable Long seed;
    private @Nullable SimulatedNetwork episode;
    private long nextRun;
    private long tick;
    private int packets;

    /**
     * Reads a scenario as the commands do.
     *
     * @param observe the entries of a loop's observation, or none for the usual ones
     * @param price what a packet costs, where a size as large as the envelope costs 1
     * @param traced whether to keep the rows of the episode
     */
    public Environment(
            String file,
            String[] settings,
            String[] jars,
            String[] observe,
            boolean guard,
            double price,
            boolean traced) {
        source = ScenarioSource.read(Path.of(file))
                .with(List.of(settings))
                .with(Plugins.load(Arrays.stream(jars).map(Path::of).toList()));
        this.observe = observe.length > 0 ? List.of(observe) : usualObservation(source.hasLoops());
        this.price = price;
        this.traced = traced;
        safeguards = guard ? Safeguards.GUARD : Safeguards.NONE;
        task = new Task(source, this.observe, safeguards);
        loops = task.agents.size();
        lastTick = task.network.lastTick();
        memory = ByteBuffer.allocateDirect(Double.BYTES * (1 + loops * (4 + features().length)))
                .order(ByteOrder.nativeOrder());
        numbers = memory.asDoubleBuffer();
    }

    private static List<String> usualObservation(boolean many) {
        List<String> names =
                new ArrayList<>(List.of("age", "state_size", "error_size", "value", "delivery", "envelope"));
        if (!many) {
            names.addAll(List.of("state", "error"));
        }
        return names;
    }

    public ByteBuffer memory() {
        return memory;
    }

    /** Returns the names of the loops, of which a scenario without a medium has none. */
    public String[] loops() {
        return task.names.toArray(String[]::new);
    }

    public String[] features() {
        return task.features.get(0).names().toArray(String[]::new);
    }

    public String[] warnings() {
        return task.warnings.toArray(String[]::new);
    }

    /** Returns whether any loop is under the guard. */
    public boolean guarded() {
        return task.network.loops().stream()
                .anyMatch(loop -> loop.policy().safeguards().guard());
    }

    /** Returns why the proof does not cover every agent, or nothing if it does. */
    public String[] obstacles() {
        return task.obstacles().toArray(String[]::new);
    }

    /** Makes the next episode the first run of this {@code run.seed}. */
    public void seed(long other) {
        if (seed == null || seed != other) {
            task = new Task(source.with(List.of("run.seed=" + other)), observe, safeguards);
            seed = other;
        }
        nextRun = 0;
    }

    /** Starts the next run, plays tick 0, which is always sent, and observes tick 1. */
    public void reset() {
        episode = null;
        SimulatedNetwork run = task.simulator.apply(Runs.only(nextRun++));
        observers.clear();
        traces.clear();
        for (Features features : task.features) {
            observers.add(features.start());
            traces.add(new ArrayList<>());
        }
        tick = 0;
        run.look();
        run.play(reader);
        look(run);
        episode = run;
    }

    /** Takes the actions in the memory, and returns {@link #GOES_ON}, {@link #TRUNCATED} or {@link #TERMINATED}. */
    public int step() {
        SimulatedNetwork run = episode;
        if (run == null) {
            throw new BadInputException("no episode is under way; call reset");
        }
        for (int loop = 0; loop < loops; loop++) {
            task.agents.get(loop).action = numbers.get(1 + loop);
            if (Double.isNaN(numbers.get(1 + loop))) {
                throw new BadInputException("entry " + loop + " of the action is not a number");
            }
        }
        // A tick that throws is left half played, and ends the episode.
        episode = null;
        for (int flag = 0; flag < 3 * loops; flag++) {
            numbers.put(1 + loops + flag, 0);
        }
        packets = 0;
        run.play(reader);
        look(run);
        int outcome = judge(run);
        episode = outcome == GOES_ON ? run : null;
        return outcome;
    }

    private void take(int loop, TraceRow row) {
        numbers.put(1 + loops + loop, row.sent() ? 1 : 0);
        numbers.put(1 + 2 * loops + loop, row.received() ? 1 : 0);
        numbers.put(1 + 3 * loops + loop, row.decision().forced() ? 1 : 0);
        packets += row.sent() ? 1 : 0;
        if (traced) {
            traces.get(loop).add(row);
        }
    }

    /** A loop that is over keeps its last observation. */
    private void look(SimulatedNetwork run) {
        tick++;
        run.look();
        int width = task.features.get(0).names().size();
        for (int loop = 0; loop < loops; loop++) {
            if (run.playing(loop)) {
                numbers.position(1 + 4 * loops + loop * width);
                observers.get(loop).accept(run.loop(loop).plant().sensor().information(), numbers);
            }
        }
    }

    /** Writes the reward. After a fall every tick that is left costs no less than a packet and a size at the envelope, so that falling does not pay. */
    private int judge(SimulatedNetwork run) {
        double cost = 0;
        double perTickLeft = 0;
        boolean fell = false;
        for (int loop = 0; loop < loops; loop++) {
            PlantSide plant = run.loop(loop).plant();
            boolean ended = plant.ends().ended().size() > 0;
            if (run.playing(loop) || ended) {
                double size = Math.min(
                        WORST,
                        plant.score().sizes()[0] / task.envelopes.get(loop).at(tick));
                cost += size;
                perTickLeft += Math.max(1, size) + price;
                fell |= ended || plant.ends().metOn(0).isPresent();
            }
        }
        numbers.put(0, -cost - price * packets - (fell ? perTickLeft * (double) Math.max(0, lastTick + 1 - tick) : 0));
        return fell ? TERMINATED : tick > lastTick ? TRUNCATED : GOES_ON;
    }

    /** Returns a loop's trace.csv of the episode so far. */
    public String trace(int loop) {
        TraceFormat format = TraceFormat.of(task.network.loops().get(loop));
        StringBuilder text = new StringBuilder(format.header()).append('\n');
        traces.get(loop).forEach(row -> text.append(format.format(row)).append('\n'));
        return text.toString();
    }
}
