package dev.holdoff.loop.radio;

import dev.holdoff.loop.Experiment;
import dev.holdoff.loop.Runs;
import dev.holdoff.loop.TraceRow;
import dev.holdoff.loop.event.Overrides;
import dev.holdoff.loop.random.Draws;
import dev.holdoff.model.Matrix;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The link from the receiver back to the sensor, which acknowledges a sample that got through. */
public final class FeedbackLink {
    private final Radio radio;

    /** For each channel state, the draws below which each report or an earlier one is made. It is null for exact feedback. */
    private final long @Nullable [][] cumulative;

    private final long[] keys;

    public FeedbackLink(Experiment experiment, Radio radio, Runs runs) {
        this.radio = radio;
        Matrix feedback = experiment.links().feedback();
        cumulative = feedback == null
                ? null
                : IntStream.range(0, feedback.columns())
                        .mapToObj(feedback.transposed()::row)
                        .map(Draws::thresholds)
                        .toArray(long[][]::new);
        keys = Draws.keys(experiment.run().seed(), runs, Draws.Purpose.REPORT);
    }

    /**
     * Returns what this tick's acknowledgement reports, counted from 0, or {@link TraceRow#UNACKNOWLEDGED} if it is lost. Exact
     * feedback reports the channel's state.
     */
    public int report(Overrides overrides, int run) {
        if (overrides.acksLost()) {
            return TraceRow.UNACKNOWLEDGED;
        }
        return cumulative == null
                ? radio.state(run)
                : Draws.outcome(cumulative[radio.state(run)], 0, Draws.uniform(keys[run], radio.tick()));
    }
}
