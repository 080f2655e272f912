package dev.holdoff.sensor;

import dev.holdoff.loop.Experiment;
import dev.holdoff.loop.RunSettings;
import dev.holdoff.loop.plant.OutsidePlant;
import dev.holdoff.loop.plant.Reading;
import dev.holdoff.node.Context;
import dev.holdoff.node.Ending;
import dev.holdoff.node.Machine;
import dev.holdoff.node.Metric;
import dev.holdoff.node.Names;
import dev.holdoff.proto.Rejection;
import dev.holdoff.proto.wire.PlantReply;
import dev.holdoff.proto.wire.PlantRequest;
import dev.holdoff.proto.wire.Status;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The wait for an outside plant: each tick is asked for once, and then polled until it has a reading. On tick 0 and in lockstep
 * that is the reply, for which the request is repeated. In real time it is {@link Reading#MISSING} once the wait is over.
 */
final class PlantLink {
    /** The due time of a tick that does not run against the clock. */
    static final long UNTIMED = Machine.NEVER;

    private final String name;
    private final RunSettings run;
    private final Context context;

    private final PlantRequests requests;
    private final PlantReplies replies;
    private final RetryTimer retry;
    private final FirstContact contact;

    private PlantRequest sent = PlantRequest.getDefaultInstance();
    private boolean timed;
    private long deadlineNs;
    private @Nullable Reading reading;

    /** The last tick that was answered, in time or not. */
    private long reached = -1;

    /** The ticks in a row that have gone without their reply, and when the first did. */
    private long missed;

    private long missingSinceNs;
    private @Nullable Ending ending;

    PlantLink(OutsidePlant plant, Experiment experiment, Context context) {
        name = "the plant at " + plant.address();
        run = experiment.run();
        this.context = context;

        requests = new PlantRequests(plant, experiment, context.nonce());
        replies = new PlantReplies(experiment);
        retry = new RetryTimer(run.peerTimeout(), context.meters());
        contact = new FirstContact(name, context.log());
    }

    /** Returns the tick that was last asked for, or -1. */
    long tick() {
        return requests.tick();
    }

    /** Returns when to poll again, unless a reply comes first. */
    long deadlineNs() {
        return deadlineNs;
    }

    /** Returns why the run cannot go on, or null. */
    @Nullable
    Ending ending() {
        return ending;
    }

    /** Asks for the next tick, which follows this input, has these kicks, and is due at this time. */
    void ask(double[] input, List<List<Double>> kicks, long dueNs, long nowNs) {
        requests.advance(input, kicks);
        reading = null;
        timed = dueNs != UNTIMED;
        deadlineNs = timed ? lastMomentNs(dueNs, nowNs) : retry.asked(nowNs);
        // Only its reply tells whether a kick arrived. Until then, another request would lose it or double it.
        if (sent.getKickCount() == 0 || reached == sent.getTick()) {
            sent = requests.next(reached);
        }
        send(nowNs);
    }

    /** A plant has a period to answer. After a missing reply it has less, or the clock would drift while the plant is away. */
    private long lastMomentNs(long dueNs, long nowNs) {
        long periodNs = run.period().toNanos();
        long graceNs = (periodNs - run.ackTimeout().toNanos()) / 2;
        return Math.max(dueNs + graceNs, nowNs + (missed == 0 ? periodNs : graceNs));
    }

    /** Returns the reading of the tick that was asked for, or null if the wait goes on or the run has ended. */
    @Nullable
    Reading poll(long nowNs) {
        if (reading == null && ending == null && nowNs >= deadlineNs) {
            if (timed) {
                goOnWithoutReply(nowNs);
            } else {
                repeat(nowNs);
            }
        }
        return reading;
    }

    private void goOnWithoutReply(long nowNs) {
        missingSinceNs = missed == 0 ? nowNs : missingSinceNs;
        if (nowNs - missingSinceNs < run.peerTimeout().toNanos()) {
            missed++;
            reading = Reading.MISSING;
            context.meters().count(Metric.MISSING_REPLIES);
            return;
        }
        long first = tick() - missed;
        ending = new Ending(
                Status.PEER_LOST,
                (reached > first + missed / 2 ? "only late answers from " : "no answer from ") + name + " for "
                        + Names.of(run.peerTimeout()) + "; from tick " + first + " on, the trace holds predictions");
    }

    private void repeat(long nowNs) {
        if (retry.timedOut(nowNs)) {
            ending = retry.noAnswer(tick(), name);
        } else {
            deadlineNs = retry.repeated(nowNs);
            send(nowNs);
        }
    }

    private void send(long nowNs) {
        if (reached < 0) {
            contact.asked(nowNs);
        }
        context.outbox().add(sent);
    }

    /** Takes an authentic reply of this run, and returns whether it is the one that the tick waits for. */
    boolean onReply(PlantReply reply, long nowNs) {
        long named = reply.getTick();
        if (!reply.getFailure().isEmpty()) {
            end(Ending.failed(name + " failed on tick " + (named > reached && named <= tick() ? named : sent.getTick())
                    + ": " + PlantReplies.failure(reply)));
        } else if (Long.compareUnsigned(named, sent.getTick()) > 0 || tick() < 0) {
            context.meters().reject(Rejection.FUTURE);
        } else if (named <= reached) {
            context.meters().reject(Rejection.DUPLICATE);
        } else if (named < tick() || reading != null) {
            reached = named;
            context.meters().reject(Rejection.LATE);
            if (reached == sent.getTick() && reached < tick() && reading == null) {
                // This was a kick's reply, for which the present tick's request was held back.
                sent = requests.next(reached);
                context.outbox().add(sent);
            }
        } else {
            take(replies.read(reply), nowNs);
            return true;
        }
        return false;
    }

    private void take(Reading told, long nowNs) {
        String flaw = replies.flaw(told, tick());
        if (flaw != null) {
            end(Ending.failed(name + " answered tick " + tick() + " with " + flaw));
            return;
        }
        reading = told;
        reached = tick();
        missed = 0;
        retry.answered(nowNs);
    }

    /** Hears of a reply of this run that failed authentication. A few of those, and never a good one, show a wrong key. */
    void onUnauthentic() {
        if (reached < 0) {
            end(contact.unauthentic("both"));
        }
    }

    private void end(@Nullable Ending cause) {
        ending = ending == null ? cause : ending;
    }
}
