package dev.holdoff.model.trigger;

import dev.holdoff.model.Design;

/** All that a trigger may see: the measurement and the feedback. It is valid during one decision. */
public sealed interface Observation permits InformationState {
    /** Returns a builder of observations for a design, with which to test a trigger without a loop. */
    static ObservationBuilder builder(Design design) {
        return new ObservationBuilder(design);
    }

    /** Returns the tick k. */
    long tick();

    /** Returns one entry of the measured state x[k]. */
    double state(int index);

    /** Returns one entry of x̂[k], what the controller will believe unless this tick's sample arrives. */
    double estimate(int index);

    /** Returns one entry of z[k] = x[k] − x̂[k]. */
    double error(int index);

    /** Returns zᵀ W z, which is z² for a plant with one state. */
    double errorSize();

    /** Returns R, the tick of the last reception that the sensor knows of. */
    long lastReception();

    /** Returns the size of x[R]. */
    double lastReceivedSize();

    /** Returns the probability, given the feedback so far, that the channel is now in a state (counted from 0). */
    double belief(int channelState);
}
