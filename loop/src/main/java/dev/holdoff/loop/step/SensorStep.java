package dev.holdoff.loop.step;

import dev.holdoff.loop.Decision;
import dev.holdoff.loop.Setpoint;
import dev.holdoff.loop.TraceRow;
import dev.holdoff.loop.medium.Bid;
import dev.holdoff.model.Vectors;
import dev.holdoff.model.batch.BatchTrigger;
import dev.holdoff.model.batch.InformationBatch;
import dev.holdoff.model.batch.RunSet;
import dev.holdoff.model.batch.VectorBatch;
import java.util.Arrays;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The sensor of each run of a batch. On a tick it observes and wishes, commits to what the medium allowed, and then learns from the
 * answers what the controller now believes.
 */
public final class SensorStep {
    private final InformationBatch information;
    private final BatchTrigger trigger;
    private final ControlLaw law;
    private final Horizon horizon;
    private final RunSet wishes;
    private final Bid bid;
    private final RunSet senders;
    private final @Nullable BiConsumer<InformationBatch, double[]> priority;
    private final RunSet received;

    /** The runs whose sample of this tick is, or will be, what the controller rests on. */
    private final RunSet inUse;

    /** The senders that have more to learn than that their sample arrived at once. */
    private final RunSet unsettled;

    /** The runs whose controller has no estimate, as after its restart. */
    private final boolean[] blind;

    private int blindRuns;
    private VectorBatch sample;

    /** Null while the information state's own copy of the estimate will do, which is as long as every sample arrives at once. */
    private @Nullable Forecast forecast;

    SensorStep(
            InformationBatch information,
            BatchTrigger trigger,
            @Nullable BiConsumer<InformationBatch, double[]> priority,
            ControlLaw law,
            Horizon horizon) {
        this.information = information;
        this.trigger = trigger;
        this.law = law;
        this.horizon = horizon;
        wishes = new RunSet(information.runs());
        bid = new Bid(information.runs());
        senders = bid.senders;
        this.priority = priority;
        received = new RunSet(information.runs());
        inUse = new RunSet(information.runs());
        unsettled = new RunSet(information.runs());

        blind = new boolean[information.runs()];
        sample = law.atRest();
    }

    /** Returns the tick of the last reception that a run's sensor knows of. */
    public long lastReception(int run) {
        return information.lastReception(run);
    }

    /** Returns a copy of a run's belief about the channel's state. */
    public double[] belief(int run) {
        return Vectors.copyOf(information.beliefs.of(run));
    }

    /** Returns the runs that wished to send on this tick, by their trigger or its safeguards. */
    public RunSet wishes() {
        return wishes;
    }

    /** Returns what this tick asks of the medium. */
    public Bid bid() {
        return bid;
    }

    /** Returns the runs that send this tick's sample. */
    public RunSet senders() {
        return senders;
    }

    /** Returns whether the guard sent this tick's sample against the policy's wish. */
    public boolean forced(int run) {
        return trigger.forced(run);
    }

    /** Returns this tick's sample, which is the packet's payload. */
    public VectorBatch sample() {
        return sample;
    }

    /** Returns how many receptions the sensor has learned of only on a later tick. */
    public long repairs() {
        return information.repairs();
    }

    /** Returns whether the sensor follows the controller by the estimates in its answers, as it does once samples can be delayed. */
    public boolean forecasts() {
        return forecast != null;
    }

    /** Returns what the sensor knows, which is all that a trigger sees. */
    public InformationBatch information() {
        return information;
    }

    /** Begins the next tick, on which the set point may have changed. */
    void observe(VectorBatch payload, VectorBatch lastInput, @Nullable Setpoint changed) {
        sample = payload;
        if (forecast != null) {
            forecast.advance(lastInput, sample);
            if (changed != null) {
                law.change(changed);
                forecast.replan();
                information.restartEnvelope();
            }
        } else if (horizon.ticks() > 0 || !law.plain()) {
            forecast = new Forecast(law, horizon, 0, sample);
        }
        if (forecast == null) {
            information.measure(sample);
        } else {
            information.observe(forecast.expected(), forecast.error());
        }
    }

    /** Asks the trigger, and makes the tick's bid. Every run wishes to send on tick 0, and so does one whose controller has no estimate. */
    void decide() {
        wishes.clear();
        if (information.tick() == 0) {
            wishes.fill();
        } else {
            trigger.decide(information, wishes);
        }
        for (int run = 0; blindRuns > 0 && run < blind.length; run++) {
            if (blind[run]) {
                wishes.add(run);
            }
        }
        wishes.removeAll(information.ended);
        makeBid();
    }

    private void makeBid() {
        bid.clear();
        bid.asking.addAll(wishes);
        if (information.tick() == 0) {
            bid.grant();
        } else if (priority != null) {
            trigger.constrain(information, bid.asking, bid.insisting);
            priority.accept(information, bid.priorities);
        }
    }

    /** Takes the medium's answer to the bid. */
    void commit() {
        if (information.tick() > 0) {
            trigger.commit(senders);
        }
    }

    /** Starts to follow the controller by its answers, between two ticks. After a new set point or a delay, the last sample no longer tells its estimate. */
    void startForecast() {
        if (forecast == null) {
            forecast = new Forecast(law, horizon, information.tick(), information.estimate);
        }
    }

    Decision decision(int run) {
        return information.tick() == 0 ? Decision.NONE : Decision.of(trigger, run);
    }

    /** Returns x̂ before this tick's reception, and the sample itself on tick 0. */
    VectorBatch estimate() {
        return information.tick() == 0 ? sample : forecast != null ? forecast.present() : information.estimate;
    }

    /** Returns the runs that knew by the end of the last tick that their sample had arrived. */
    RunSet received() {
        return received;
    }

    /**
     * Ends the tick with the controller's answer.
     *
     * @param reports for each run that sent, the channel state that was acknowledged, or {@link TraceRow#UNACKNOWLEDGED}
     */
    void learn(int[] reports, ControlInput answer) {
        sortSenders(reports, answer);
        for (int place = 0; place < inUse.size(); place++) {
            information.beliefs.acknowledged(reports[inUse.get(place)], inUse.get(place));
        }
        received.clear();
        received.addAll(inUse);
        for (int place = 0; place < unsettled.size(); place++) {
            learnAfterSending(reports[unsettled.get(place)], answer, unsettled.get(place));
        }
        information.delivered(inUse);
        // The commonest tick is silent, and its answer brings no news.
        if (blindRuns > 0 || !Arrays.equals(answer.lastReceptions(), information.lastReceptions())) {
            learnAfterSilence(answer);
        }
        information.beliefs.silentExcept(senders);
        if (forecast != null) {
            forecast.follow(answer);
        }
        trigger.finish(information, senders, received);
    }

    /** Most samples are acknowledged and named in the same tick's answer. Whether one is, is too random for a branch. */
    private void sortSenders(int[] reports, ControlInput answer) {
        inUse.clear();
        unsettled.clear();
        if (forecast != null || blindRuns > 0 || answer.missing().size() > 0) {
            unsettled.addAll(senders);
            return;
        }
        for (int place = 0; place < senders.size(); place++) {
            int run = senders.get(place);
            long age = information.tick() - answer.lastReception(run);
            int doubt = (int) ((reports[run] | age | -age) >>> 63) | bid.collided.count(run);
            inUse.add(run, 1 - doubt);
            unsettled.add(run, doubt);
        }
    }

    /** Also lets the runs whose controller has no estimate forget theirs. */
    private void learnAfterSilence(ControlInput answer) {
        for (int run = 0; run < blind.length; run++) {
            if (!senders.contains(run) && (blind[run] || answer.lastReception(run) < 0 || isNews(answer, run))) {
                repair(answer, run);
                noteBlindness(false, answer, run);
            }
            if (blind[run] && forecast == null) {
                information.forget(run);
            }
        }
    }

    private void learnAfterSending(int report, ControlInput answer, int run) {
        boolean acknowledged = report != TraceRow.UNACKNOWLEDGED;
        long reception = receptionIn(answer, run);
        boolean named = reception == information.tick();
        repair(answer, run);
        // Where samples arrive at once, an answer that names an older one shows that this one came too late to be used.
        if (bid.collided.contains(run)) {
            information.collided(run);
        } else if (acknowledged && (named || forecast != null || reception == ControlInput.NONE)) {
            inUse.add(run);
            information.beliefs.acknowledged(report, run);
            if (forecast != null) {
                forecast.acknowledged(sample, run);
            }
        } else if (named) {
            inUse.add(run);
            information.beliefs.deliveredWithoutAcknowledgement(run);
        } else if (forecast == null && !answer.missing().contains(run)) {
            information.dropped(run);
        } else {
            // Only its acknowledgement may be lost, and then the controller will name it later.
            information.unanswered(run);
        }
        if (acknowledged || named) {
            received.add(run);
        }
        noteBlindness(acknowledged, answer, run);
    }

    /** Takes over an earlier reception that the answer names, if the sensor did not know that the controller rests on it. */
    private void repair(ControlInput answer, int run) {
        if (isNews(answer, run)) {
            VectorBatch basis = forecast != null && answer.hasEstimate() ? answer.estimate() : answer.lastSample();
            information.repair(answer.lastReception(run), law.deviation(basis, run), run);
        }
    }

    private boolean isNews(ControlInput answer, int run) {
        long reception = receptionIn(answer, run);
        long known = information.lastReception(run);
        // Under a delay the sensor knows of samples that the controller has yet to get.
        return reception != information.tick()
                && (forecast == null ? reception != known || blind[run] : reception > known)
                && reception != ControlInput.NONE;
    }

    private void noteBlindness(boolean acknowledged, ControlInput answer, int run) {
        boolean now = answer.missing().contains(run)
                ? blind[run] && !(acknowledged && forecast == null)
                : answer.lastReception(run) == ControlInput.NONE;
        if (now != blind[run]) {
            blind[run] = now;
            blindRuns += now ? 1 : -1;
        }
    }

    private static long receptionIn(ControlInput answer, int run) {
        return answer.missing().contains(run) ? ControlInput.NONE : answer.lastReception(run);
    }
}
