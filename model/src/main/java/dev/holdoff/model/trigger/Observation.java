package dev.holdoff.model.trigger;

import dev.holdoff.model.Design;

/** All that a trigger may see: the measurement and the feedback. It is valid during one decision. */
public sealed interface Observation permits InformationState {
    /**
     * {@return a builder of observations for a design, with which to test a trigger without a loop}
     *
     * @param design supplies the dimensions, the weight and the channel
     */
    static ObservationBuilder builder(Design design) {
        return new ObservationBuilder(design);
    }

    /** {@return the tick k} */
    long tick();

    /**
     * {@return one entry of the measured state x[k]}
     *
     * @param index the entry, from 0
     * @throws IndexOutOfBoundsException if the plant has no such state
     */
    double state(int index);

    /**
     * {@return one entry of x̂[k], the controller's estimate unless this tick's sample arrives}
     *
     * @param index the entry, from 0
     * @throws IndexOutOfBoundsException if the plant has no such state
     */
    double estimate(int index);

    /**
     * {@return one entry of the estimation error z[k] = x[k] − x̂[k]}
     *
     * @param index the entry, from 0
     * @throws IndexOutOfBoundsException if the plant has no such state
     */
    double error(int index);

    /** {@return the error's size zᵀ W z, which is z² for one state with the default weight} */
    double errorSize();

    /** {@return the size xᵀ W x of the measured state} */
    default double stateSize() {
        return ((InformationState) this).measuredSize();
    }

    /** {@return R, the tick of the last reception that the sensor knows of} */
    long lastReception();

    /** {@return the size of the last received state, x[R]ᵀ W x[R]} */
    double lastReceivedSize();

    /**
     * {@return the probability, given the feedback so far, that the channel is now in a state}
     *
     * @param channelState the state, from 0 and below the number of states, which is not checked
     */
    double belief(int channelState);
}
