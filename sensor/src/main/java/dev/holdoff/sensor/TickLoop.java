package dev.holdoff.sensor;

import static java.util.Objects.requireNonNull;

import dev.holdoff.loop.Experiment;
import dev.holdoff.loop.RunSettings;
import dev.holdoff.loop.Runs;
import dev.holdoff.loop.TraceRow;
import dev.holdoff.loop.event.Event;
import dev.holdoff.loop.medium.Bid;
import dev.holdoff.loop.plant.OutsidePlant;
import dev.holdoff.loop.plant.PlantException;
import dev.holdoff.loop.plant.Reading;
import dev.holdoff.loop.plugin.TriggerException;
import dev.holdoff.loop.step.ControlInput;
import dev.holdoff.loop.step.Exchange;
import dev.holdoff.loop.step.PlantSide;
import dev.holdoff.model.Matrix;
import dev.holdoff.node.Context;
import dev.holdoff.node.Ending;
import dev.holdoff.node.Machine;
import dev.holdoff.node.Meters;
import dev.holdoff.node.Metric;
import dev.holdoff.node.record.Backpressure;
import dev.holdoff.node.record.Journal;
import dev.holdoff.proto.Rejection;
import dev.holdoff.proto.wire.Ack;
import dev.holdoff.proto.wire.Grant;
import dev.holdoff.proto.wire.Input;
import dev.holdoff.proto.wire.Lost;
import dev.holdoff.proto.wire.PlantReply;
import dev.holdoff.proto.wire.Status;
import dev.holdoff.proto.wire.Tick;
import org.jspecify.annotations.Nullable;

/** The timing of the ticks: when each starts, what it waits for, and for how long. */
final class TickLoop {
    static final long NO_SLACK = Long.MIN_VALUE;

    private enum Phase {
        BETWEEN_TICKS,
        AWAITING_GRANT,
        GRANTED,
        AWAITING_ACK,
        AWAITING_INPUT
    }

    private final RunSettings run;
    private final boolean shared;
    private final TickClock clock;
    private final @Nullable Matrix feedback;
    private final PlantSide plant;
    private final TickMessages messages;
    private final @Nullable Plans plans;
    private final Deliveries deliveries;
    private final Interventions interventions;

    private final @Nullable PlantLink outside;
    private final PeerLink proxy;
    private final PeerLink controller;
    private final Journal<TickReport> journal;
    private final Backpressure backpressure;
    private final RetryTimer retry;
    private final Meters meters;

    private Phase phase = Phase.BETWEEN_TICKS;
    private long tick;

    private long deadlineNs;

    private long slackFromNs = NO_SLACK;
    private long latenessNs;
    private long radioRoundTripNs;
    private long wireRoundTripNs = TickReport.UNMEASURED;
    private long realLatencyNs = TickReport.UNMEASURED;
    private long lastAcknowledged = -1;
    private long arrives;
    private int channelState;
    private @Nullable Ending stopRequest;
    private @Nullable Ending ending;

    TickLoop(
            Experiment experiment,
            Interventions interventions,
            PeerLink proxy,
            PeerLink controller,
            Journal<TickReport> journal,
            Context context) {
        meters = context.meters();
        run = experiment.run();
        feedback = experiment.links().feedback();
        shared = experiment.share() != null;
        clock = new TickClock(run, shared);
        plant = PlantSide.prepare(experiment).apply(Runs.LIVE);
        messages = new TickMessages(plant, experiment);

        plans = run.plans() ? new Plans(experiment, plant) : null;
        deliveries = new Deliveries(meters);
        this.interventions = interventions;
        backpressure = new Backpressure(journal, run.lockstep(), run.peerTimeout());
        retry = new RetryTimer(run.peerTimeout(), meters);
        outside =
                experiment.plant() instanceof OutsidePlant program ? new PlantLink(program, experiment, context) : null;
        this.proxy = proxy;
        this.controller = controller;
        this.journal = journal;
    }

    long finishedTicks() {
        return tick;
    }

    long deadlineNs() {
        return deadlineNs;
    }

    /** Returns when the last tick ended, if it left time to spare that nothing has used yet, or else {@link #NO_SLACK}. */
    long slackFromNs() {
        return slackFromNs;
    }

    void useSlack() {
        slackFromNs = NO_SLACK;
    }

    /** Returns whether this tick runs against the clock. Otherwise its requests are repeated until answered. */
    boolean timed() {
        return !run.lockstep() && tick > 0;
    }

    @Nullable
    Ending ending() {
        return ending;
    }

    /** Ends the run once the tick in progress is over, so that both files stop on the same row. */
    void stopBetweenTicks(Ending cause) {
        stopRequest = cause;
        if (phase == Phase.BETWEEN_TICKS && ending == null) {
            ending = cause;
        }
    }

    void wake(long nowNs) {
        if (ending != null || nowNs < deadlineNs) {
            return;
        }
        if (phase == Phase.BETWEEN_TICKS) {
            begin(nowNs);
        } else if (phase == Phase.GRANTED) {
            transmit(nowNs);
        } else if (!timed()) {
            repeat(nowNs);
        } else if (phase == Phase.AWAITING_ACK) {
            ask(Phase.AWAITING_INPUT, nowNs);
        } else {
            finish(null, nowNs);
        }
    }

    /** Returns whether it waits for a shared medium to let its next tick begin. */
    boolean held() {
        return phase == Phase.BETWEEN_TICKS && deadlineNs == Machine.NEVER;
    }

    /** Lets the next wake-up begin a tick, on a clock whose tick 0 ended at the given time. */
    void release(long originNs) {
        clock.startAt(originNs);
        deadlineNs = Machine.AT_ONCE;
    }

    /** Returns whether its bid waits for a shared medium's answer. */
    boolean bidding() {
        return phase == Phase.AWAITING_GRANT;
    }

    Bid bid() {
        return plant.sensor().bid();
    }

    /** Returns until when a bid that is sent now may wait, in real time. */
    long grantDeadlineNs(long nowNs) {
        return clock.ackDeadlineNs(nowNs);
    }

    /** Takes the medium's answer, or null if none came in time. The next wake-up goes on with the tick. */
    void onGrant(@Nullable Grant grant) {
        Bid bid = bid();
        if (grant == null && bid.asking.contains(0)) {
            meters.count(Metric.LATE_GRANTS);
        } else if (grant != null && grant != Grant.WAITS) {
            bid.grant();
            if (grant == Grant.COLLIDES) {
                bid.collided.addAll(bid.asking);
            }
        }
        phase = Phase.GRANTED;
        deadlineNs = Machine.AT_ONCE;
    }

    void onAck(Ack ack, long nowNs) {
        long arrival = ack.hasArrives() ? ack.getArrives() : ack.getTick();
        int report = feedback == null ? ack.getChannelState() : ack.getReport();
        if (report < 1 || (feedback != null && report > feedback.rows())) {
            meters.reject(Rejection.INVALID);
        } else if (phase == Phase.AWAITING_ACK && ack.getTick() == tick) {
            lastAcknowledged = tick;
            channelState = report - 1;
            arrives = arrival;
            deliveries.delivered(tick, arrival, ack.getHeldNs());
            radioRoundTripNs = retry.answered(nowNs);
            ask(Phase.AWAITING_INPUT, nowNs);
        } else if (!run.lockstep() && ack.getTick() > lastAcknowledged && ack.getTick() <= tick) {
            lastAcknowledged = ack.getTick();
            deliveries.delivered(ack.getTick(), arrival, ack.getHeldNs());
            meters.count(Metric.LATE_ACKS);
            meters.reject(Rejection.LATE);
        } else {
            rejectUnexpected(ack.getTick());
        }
    }

    void onLost(Lost lost, long nowNs) {
        if (phase == Phase.AWAITING_ACK
                && lost.getTick() == tick
                && (run.lockstep() || lost.hasArrives() || clock.hurried())
                && tick > 0) {
            if (lost.hasArrives()) {
                arrives = lost.getArrives();
                deliveries.delivered(tick, arrives, TickReport.UNMEASURED);
            }
            retry.answered(nowNs);
            ask(Phase.AWAITING_INPUT, nowNs);
        } else {
            rejectUnexpected(lost.getTick());
        }
    }

    void onInput(Input input, long nowNs) {
        boolean awaited = phase == Phase.AWAITING_INPUT && input.getTick() == tick;
        if (!awaited && (plans == null || !plans.isNews(input))) {
            rejectUnexpected(input.getTick());
            return;
        }
        if (!messages.plausible(input) || (plans != null && !plans.plausible(input, plant.tick()))) {
            meters.reject(Rejection.INVALID);
            return;
        }
        if (plans != null && input.getRevision() > 0) {
            wireRoundTripNs = Math.max(wireRoundTripNs, plans.take(input, nowNs));
            realLatencyNs = Math.max(realLatencyNs, deliveries.latencyNs(input.getNewestSample(), nowNs));
        }
        if (awaited) {
            wireRoundTripNs = retry.answered(nowNs);
            finish(messages.answer(input), nowNs);
        }
    }

    void onReply(PlantReply reply, boolean authentic, long nowNs) {
        PlantLink link = requireNonNull(outside);
        if (!authentic) {
            link.onUnauthentic();
        } else if (link.onReply(reply, nowNs)) {
            deadlineNs = timed() ? clock.dueNs(tick) : nowNs;
        }
        Ending failure = link.ending();
        if (failure != null) {
            stopBetweenTicks(failure);
        } else if (link.tick() == tick && phase == Phase.BETWEEN_TICKS) {
            wake(nowNs);
        }
    }

    private void rejectUnexpected(long named) {
        meters.reject(named > tick ? Rejection.FUTURE : timed() ? Rejection.LATE : Rejection.DUPLICATE);
    }

    private void begin(long nowNs) {
        useSlack();
        if (!backpressure.ready(nowNs)) {
            String failure = backpressure.failure(nowNs);
            ending = failure == null ? null : Ending.failed(failure);
            deadlineNs = nowNs + Backpressure.RETRY_NS;
            return;
        }
        Reading reading = outside == null ? null : awaitPlant(outside, nowNs);
        if (outside != null && reading == null) {
            return;
        }
        latenessNs = timed() ? clock.begin(tick, nowNs) : TickReport.UNMEASURED;
        channelState = TraceRow.UNACKNOWLEDGED;
        arrives = Exchange.UNKNOWN;
        radioRoundTripNs = TickReport.UNMEASURED;
        takeInterventions();
        try {
            if (!(reading == null ? plant.advance() : plant.advance(reading))) {
                String crash = plant.ends().crash(0);
                ending = new Ending(
                        Status.DIVERGED,
                        crash == null ? "the state overflowed on tick " + tick : "the plant crashed " + crash);
                return;
            }
            Bid bid = plant.observe();
            if (shared && tick > 0) {
                phase = Phase.AWAITING_GRANT;
                deadlineNs = Machine.NEVER;
            } else {
                bid.grant();
                transmit(nowNs);
            }
        } catch (TriggerException | PlantException e) {
            ending = Ending.failed(String.valueOf(e.getMessage()));
        }
    }

    private void transmit(long nowNs) {
        plant.commit();
        ask(plant.sensor().senders().contains(0) ? Phase.AWAITING_ACK : Phase.AWAITING_INPUT, nowNs);
    }

    private void takeInterventions() {
        for (Event event : interventions.take(tick)) {
            plant.schedule().add(event);
        }
    }

    /** Asks an outside plant for the coming tick. That settles the tick's events, since its kicks go with the request. */
    private void askPlant(PlantLink link, double[] input, long nowNs) {
        takeInterventions();
        link.ask(input, plant.schedule().kicksOn(tick), timed() ? clock.dueNs(tick) : PlantLink.UNTIMED, nowNs);
    }

    /** Returns the outside plant's reading, or null if the tick cannot begin yet. */
    private @Nullable Reading awaitPlant(PlantLink link, long nowNs) {
        if (link.tick() < 0) {
            askPlant(link, new double[0], nowNs);
        }
        Reading reading = link.poll(nowNs);
        deadlineNs = link.deadlineNs();
        ending = link.ending();
        return reading;
    }

    private void ask(Phase next, long nowNs) {
        phase = next;
        long repeatAtNs = retry.asked(nowNs);
        if (!timed()) {
            deadlineNs = repeatAtNs;
        } else if (next == Phase.AWAITING_ACK) {
            deadlineNs = clock.ackDeadlineNs(nowNs);
        } else {
            deadlineNs = run.distant() ? nowNs : clock.inputDeadlineNs(nowNs);
        }
        sendRequest(nowNs);
    }

    private void sendRequest(long nowNs) {
        if (phase == Phase.AWAITING_ACK) {
            deliveries.sent(tick, nowNs);
            proxy.send(proxy.packet().setSample(messages.sample(timed() && clock.hurried())));
        } else {
            Tick.Builder request = messages.request(plans == null ? 0 : plans.horizon());
            if (plans != null) {
                plans.asked(request.build(), nowNs);
                if (run.distant()) {
                    request.setLead(plans.lead());
                } else if (plans.held() >= 0) {
                    request.setPlanHeld(plans.held());
                }
            }
            controller.send(controller.packet().setTick(request));
        }
    }

    private void repeat(long nowNs) {
        if (!retry.timedOut(nowNs)) {
            deadlineNs = retry.repeated(nowNs);
            sendRequest(nowNs);
        } else if (phase == Phase.AWAITING_ACK) {
            ending = retry.noAnswer(tick, proxy + " (can it reach the controller?)");
        } else if (nowNs - controller.heardNs() < run.peerTimeout().toNanos() / 2) {
            ending = retry.noAnswer(tick, controller + " (it answers greetings; does the path drop long datagrams?)");
        } else {
            ending = retry.noAnswer(tick, controller.toString());
        }
    }

    /** Returns what the tick ends with, given the controller's answer or null. */
    private Exchange exchange(@Nullable ControlInput answer) {
        if (answer != null) {
            deliveries.answered(tick, answer);
            return Exchange.answered(channelState, arrives, answer);
        }
        ControlInput planned = plans == null ? null : plans.at(tick);
        boolean outdated = plans != null && plans.missesSetpoint(tick);
        if (planned == null || !run.distant()) {
            // Under a delay the sensor would have to guess at what a plan that lacks no sample tells it.
            boolean tells = deliveries.bridged(tick, outdated ? null : planned)
                    && plant.sensor().forecasts();
            return new Exchange(channelState, arrives, tells ? planned : null, planned, true);
        }
        // Over a slow link the plan is the answer, and it is late only if a sample has not reached it.
        boolean late = outdated || deliveries.stale(tick, planned);
        if (late) {
            meters.count(Metric.LATE_INPUTS_CHANGED);
        }
        deliveries.answered(tick, planned);
        return new Exchange(channelState, arrives, planned, planned, late);
    }

    private void finish(@Nullable ControlInput answer, long nowNs) {
        long elapsedNs = clock.end(tick, answer == null && !run.distant(), nowNs);

        // Ending the tick moves the belief on, so it is read first.
        double[] belief = plant.sensor().belief(0);
        TraceRow row = plant.finishWithRow(exchange(answer));
        if (plant.sensor().repairs() > meters.total(Metric.REPAIRS)) {
            meters.count(Metric.REPAIRS);
        }
        journal.add(new TickReport(
                row, plant.events(), belief, elapsedNs, latenessNs, radioRoundTripNs, wireRoundTripNs, realLatencyNs));
        wireRoundTripNs = TickReport.UNMEASURED;
        realLatencyNs = TickReport.UNMEASURED;
        phase = Phase.BETWEEN_TICKS;
        ending = tick == run.ticks()
                ? Ending.COMPLETED
                : plant.schedule().stopped()
                        ? new Ending(Status.INTERRUPTED, "stopped by an event on tick " + tick)
                        : stopRequest;
        tick++;
        if (outside != null && ending == null) {
            askPlant(outside, plant.loaded().copy(0), nowNs);
        }
        slackFromNs = timed() && clock.leavesSlack(tick, nowNs) ? nowNs : NO_SLACK;
        deadlineNs = shared ? Machine.NEVER : timed() ? clock.dueNs(tick) : nowNs;
        wake(nowNs);
    }
}
