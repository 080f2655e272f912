package dev.holdoff.proxy;

import dev.holdoff.loop.Experiment;
import dev.holdoff.loop.RunSettings;
import dev.holdoff.loop.Runs;
import dev.holdoff.loop.event.Overrides;
import dev.holdoff.loop.radio.FeedbackLink;
import dev.holdoff.loop.radio.Radio;
import dev.holdoff.node.Meters;
import dev.holdoff.node.Metric;
import dev.holdoff.node.record.Backpressure;
import dev.holdoff.node.record.Journal;
import dev.holdoff.proto.wire.Ack;
import dev.holdoff.proto.wire.Telemetry;
import org.jspecify.annotations.Nullable;

/** The channel's chain, with a row for every tick that it passes. It never gets ahead of its journal. */
final class RecordedChannel {
    /** As many as fit one unfragmented datagram, on a channel of fewer than 128 states. */
    private static final int REPORTED_STATES = 1024;

    private final Radio radio;
    private final FeedbackLink feedback;
    private final boolean hidesState;
    private int lastReport;
    private final Journal<ChannelRow> journal;
    private final Backpressure backpressure;
    private final Meters meters;
    private final int[] recent = new int[REPORTED_STATES];
    private long reported;
    private long silentBefore;

    RecordedChannel(Experiment experiment, Journal<ChannelRow> journal, Meters meters) {
        RunSettings run = experiment.run();
        radio = Radio.prepare(experiment).apply(Runs.LIVE);
        feedback = new FeedbackLink(experiment, radio, Runs.LIVE);
        hidesState = experiment.links().hidesState();
        backpressure = new Backpressure(journal, run.lockstep(), run.peerTimeout());
        this.journal = journal;
        this.meters = meters;
    }

    void resumeAt(long tick) {
        radio.resumeAt(tick);
        reported = tick;
    }

    /** Returns the first tick on which a sample can still be sent. */
    long position() {
        return Math.max(radio.tick(), silentBefore);
    }

    boolean behind() {
        return radio.tick() < silentBefore;
    }

    /** Passes the silent ticks before the given one. Returns false if the journal has no room for them and one more. */
    boolean catchUp(long tick, long nowNs) {
        silentBefore = Math.max(silentBefore, tick);
        while (backpressure.ready(nowNs)) {
            if (!behind()) {
                return true;
            }
            record(new ChannelRow(radio.tick(), radio.state(0), false, false, radio.tick(), false));
            radio.move(false);
        }
        return false;
    }

    @Nullable
    String failure(long nowNs) {
        return backpressure.failure(nowNs);
    }

    /** Passes a tick with a sample, and returns its fate. */
    ChannelRow transmit(Overrides overrides, boolean collided) {
        long tick = radio.tick();
        int state = radio.state(0);
        lastReport = feedback.report(overrides, 0);
        ChannelRow row = new ChannelRow(
                tick, state, true, collided || !radio.delivers(overrides, 0), radio.arrival(overrides, 0), collided);
        radio.move(true);
        record(row);
        return row;
    }

    /** Returns the acknowledgement of the last sample, which must have one. */
    Ack.Builder acknowledgement() {
        return hidesState
                ? Ack.newBuilder().setReport(lastReport + 1)
                : Ack.newBuilder().setChannelState(lastReport + 1);
    }

    long delayNs(long tick, Overrides overrides) {
        return radio.delayNs(tick, overrides, 0);
    }

    /** Adds the latest states that have not been reported yet, unless the feedback hides them. */
    void report(Telemetry.Builder telemetry) {
        if (hidesState) {
            return;
        }
        reported = Math.max(reported, radio.tick() - REPORTED_STATES);
        telemetry.setFirstTick(reported);
        for (; reported < radio.tick(); reported++) {
            telemetry.addChannelStates(recent[(int) (reported % REPORTED_STATES)] + 1);
        }
    }

    private void record(ChannelRow row) {
        journal.add(row);
        recent[(int) (row.tick() % REPORTED_STATES)] = row.state();
        meters.set(Metric.CHANNEL_STATE, row.state() + 1);
        if (row.tick() > 0) {
            meters.countTick(row.sent(), !row.dropped());
        }
        if (row.collided()) {
            meters.count(Metric.COLLISIONS);
        }
    }
}
