package dev.holdoff.loop.radio;

import dev.holdoff.loop.Experiment;
import dev.holdoff.loop.Runs;
import dev.holdoff.loop.event.Overrides;
import dev.holdoff.loop.random.Draws;
import java.util.Arrays;
import java.util.function.Function;
import java.util.function.LongUnaryOperator;

/** The link from the sensor to the controller, for each run of a batch: a channel, and a delay behind it. Each tick ends with one {@code move}. */
public final class Radio extends ChannelProcess {

    private final LongUnaryOperator[] delays;
    private final boolean instant;
    private final long periodNs;

    private Radio(Experiment experiment, TransitionTable transitions, Runs runs) {
        super(transitions, experiment.run().seed(), runs, Draws.Purpose.MOVE, Draws.Purpose.DROP);
        Delay delay = experiment.remote().delay();
        delays = new LongUnaryOperator[runs.count()];
        instant = delay.none();
        Arrays.setAll(delays, run -> delay.draws(runs.seed(experiment.run().seed(), run), runs.number(run)));
        periodNs = experiment.run().period().toNanos();
    }

    /** Returns the radio of each batch, at tick 0. */
    public static Function<Runs, Radio> prepare(Experiment experiment) {
        TransitionTable transitions = TransitionTable.of(experiment.design().channel());
        return runs -> new Radio(experiment, transitions, runs);
    }

    /** Returns whether a sample sent on this tick gets through. That of tick 0 always does. */
    public boolean delivers(Overrides overrides, int run) {
        return tick() == 0 || !drops(overrides, tick(), run);
    }

    /** Returns whether every sample of this tick arrives on it. */
    public boolean instant(Overrides overrides) {
        return instant && overrides.addedDelayNs() == 0;
    }

    /** Returns the delay of a tick's sample, behind the radio. That of tick 0 has none. */
    public long delayNs(long sampled, Overrides overrides, int run) {
        return sampled == 0
                ? 0
                : Math.min(delays[run].applyAsLong(sampled) + overrides.addedDelayNs(), Delay.MAX_TICKS * periodNs);
    }

    /** Returns the tick on which this tick's sample reaches the controller, if it gets through. */
    public long arrival(Overrides overrides, int run) {
        long delayNs = delayNs(tick(), overrides, run);
        return delayNs == 0 ? tick() : tick() + Delay.ticks(delayNs, periodNs);
    }
}
