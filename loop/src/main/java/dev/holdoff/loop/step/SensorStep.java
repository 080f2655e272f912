package dev.holdoff.loop.step;

import dev.holdoff.loop.Decision;
import dev.holdoff.loop.Setpoint;
import dev.holdoff.loop.TraceRow;
import dev.holdoff.model.Vectors;
import dev.holdoff.model.trigger.InformationState;
import dev.holdoff.model.trigger.Observation;
import dev.holdoff.model.trigger.Trigger;
import org.jspecify.annotations.Nullable;

/** The sensor: it measures, asks the trigger, and learns from the answers what the controller now believes. */
public final class SensorStep {
    private final InformationState information;
    private final Trigger trigger;
    private final ControlLaw law;
    private final Horizon horizon;
    private final double[] sample;

    /** Null while the information state's own copy of the estimate will do, which is as long as every sample arrives at once. */
    private @Nullable Forecast forecast;

    private boolean sends;
    private boolean received;
    private boolean controllerBlind;
    private long repairs;

    SensorStep(InformationState information, Trigger trigger, ControlLaw law, Horizon horizon) {
        this.information = information;
        this.trigger = trigger;
        this.law = law;
        this.horizon = horizon;
        sample = new double[law.state.length];
    }

    /** Returns what the sensor knows. */
    public Observation knowledge() {
        return information;
    }

    /** Returns whether this tick's sample is sent. */
    public boolean sends() {
        return sends;
    }

    /** Returns whether the guard sent this tick's sample against the policy's wish. */
    public boolean forced() {
        return trigger.safeguardReport().forced();
    }

    /** Writes this tick's sample, which is the packet's payload. */
    public void sample(double[] payload) {
        Vectors.copy(sample, payload);
    }

    /** Returns how many receptions the sensor has learned of only on a later tick. */
    public long repairs() {
        return repairs;
    }

    /** Returns whether the sensor follows the controller by the estimates in its answers, as it does once samples can be delayed. */
    public boolean forecasts() {
        return forecast != null;
    }

    /** Begins the next tick, on which the set point may have changed. Tick 0 is sent, and so is every tick while the controller has no estimate. */
    void decide(double[] filtered, double[] lastInput, @Nullable Setpoint changed) {
        Vectors.copy(filtered, sample);
        if (forecast != null) {
            forecast.advance(lastInput, sample);
            if (changed != null) {
                law.change(changed);
                forecast.replan();
                information.restartEnvelope();
            }
            information.observe(forecast.expected(), forecast.error());
        } else if (horizon.ticks() == 0 && law.plain()) {
            information.measure(sample);
        } else {
            forecast = new Forecast(law, horizon, 0, sample);
            information.observe(forecast.expected(), forecast.error());
        }
        sends = information.tick() == 0 || trigger.shouldSend(information) || controllerBlind;
    }

    /** Prepares, between two ticks, for an intervention after which the estimate no longer follows from the last sample alone. */
    void expectTheUnforeseen() {
        if (forecast == null) {
            forecast = new Forecast(law, horizon, information.tick(), ownEstimate());
        }
    }

    Decision decision() {
        return information.tick() == 0 ? Decision.NONE : Decision.of(trigger);
    }

    /** Returns x̂ before this tick's reception, and the sample itself on tick 0. */
    double[] estimate() {
        return information.tick() == 0
                ? Vectors.copyOf(sample)
                : forecast != null ? Vectors.copyOf(forecast.present()) : ownEstimate();
    }

    private double[] ownEstimate() {
        double[] estimate = new double[sample.length];
        for (int i = 0; i < estimate.length; i++) {
            estimate[i] = information.estimate(i);
        }
        return estimate;
    }

    /** Returns whether the sensor knew by the end of the last tick that its sample had arrived. */
    boolean received() {
        return received;
    }

    /** Ends the tick with the acknowledged channel state, if there is one, and the controller's answer, if it came in time. */
    void learn(int channelState, @Nullable ControlInput answer) {
        if (forecast != null) {
            follow(forecast, channelState, answer);
        } else if (!sends && answer != null && answer.lastReception() == information.lastReception()) {
            // The commonest tick is silent, and its answer brings no news.
            information.silent();
            received = false;
        } else {
            reconcile(channelState, answer);
        }
    }

    private void follow(Forecast ahead, int channelState, @Nullable ControlInput answer) {
        boolean acknowledged = channelState != TraceRow.UNACKNOWLEDGED;
        long reception = answer == null ? ControlInput.NONE : answer.lastReception();
        boolean named = reception == information.tick();
        if (answer != null && !named && reception > information.lastReception()) {
            information.repair(
                    reception, ahead.fromSetpoint(answer.hasEstimate() ? answer.estimate() : answer.lastSample()));

            repairs++;
        }
        if (!sends) {
            information.silent();
        } else if (acknowledged) {
            information.acknowledged(channelState);
            ahead.acknowledged(sample);
        } else if (named) {
            information.deliveredWithoutAcknowledgement();
        } else {
            // Only its acknowledgement may be lost, and then the controller will name it later.
            information.unanswered();
        }
        ahead.follow(answer);
        received = acknowledged || named;
        controllerBlind = answer == null ? controllerBlind : reception == ControlInput.NONE;
    }

    private void reconcile(int channelState, @Nullable ControlInput answer) {
        boolean acknowledged = channelState != TraceRow.UNACKNOWLEDGED;
        boolean hasEstimate = answer != null && answer.lastReception() != ControlInput.NONE;
        boolean named = answer != null && answer.lastReception() == information.tick();
        if (answer != null
                && hasEstimate
                && !named
                && (answer.lastReception() != information.lastReception() || controllerBlind)) {
            information.repair(answer.lastReception(), answer.lastSample());
            repairs++;
        }
        if (!sends) {
            information.silent();
        } else if (acknowledged && (named || !hasEstimate)) {
            information.acknowledged(channelState);
        } else if (named) {
            information.deliveredWithoutAcknowledgement();
        } else if (answer == null) {
            information.unanswered();
        } else {
            information.dropped();
        }
        received = acknowledged || named;
        controllerBlind = answer == null ? controllerBlind && !acknowledged : !hasEstimate;
        if (controllerBlind) {
            information.forget();
        }
    }
}
