package dev.holdoff.loop.event;

import dev.holdoff.loop.Setpoint;
import java.time.Duration;
import java.util.List;

/** An intervention in the loop. It takes effect at the start of its tick, before the sensor measures. */
public sealed interface Event {
    /** The most that one run may have. */
    int MAX_PER_RUN = 10_000;

    /** The tick of a request that leaves the choice to the sensor. No event can fall on tick 0. */
    long SOONEST = 0;

    long tick();

    Event at(long otherTick);

    /** The radio drops every sample for some ticks. */
    record Outage(long tick, long ticks) implements Event {
        @Override
        public Event at(long otherTick) {
            return new Outage(otherTick, ticks);
        }
    }

    /** For some ticks, samples arrive as usual but their acknowledgements do not. */
    record AckLoss(long tick, long ticks) implements Event {
        @Override
        public Event at(long otherTick) {
            return new AckLoss(otherTick, ticks);
        }
    }

    /**
     * The radio drops with other probabilities from now on. The sensor keeps its model.
     *
     * @param drop one for each channel state, or none to go back to the model's
     */
    record Drop(long tick, List<Double> drop) implements Event {
        @Override
        public Event at(long otherTick) {
            return new Drop(otherTick, drop);
        }
    }

    /** From now on every sample takes this much longer than the scenario says. The sensor keeps its model. */
    record AddedDelay(long tick, Duration by) implements Event {
        @Override
        public Event at(long otherTick) {
            return new AddedDelay(otherTick, by);
        }
    }

    /** From now on the controller holds another state, from which sizes are then measured. */
    record SetpointChange(long tick, Setpoint to) implements Event {
        @Override
        public Event at(long otherTick) {
            return new SetpointChange(otherTick, to);
        }
    }

    /** The plant's state jumps by a vector. */
    record Kick(long tick, List<Double> by) implements Event {
        @Override
        public Event at(long otherTick) {
            return new Kick(otherTick, by);
        }
    }

    /** This tick is the run's last. */
    record Stop(long tick) implements Event {
        @Override
        public Event at(long otherTick) {
            return new Stop(otherTick);
        }
    }
}
