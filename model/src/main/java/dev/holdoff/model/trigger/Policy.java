package dev.holdoff.model.trigger;

import dev.holdoff.model.Design;
import java.util.function.Supplier;

/** A kind of trigger with its setting. */
public interface Policy {
    /** Returns the name that a scenario gives it. */
    String name();

    /** Does the set-up for a design once, and returns a source of fresh triggers that any thread may call. */
    Supplier<Trigger> prepare(Design design);

    /**
     * The look-ahead trigger.
     *
     * @param ticks D, at least 1
     * @param envelope where its envelope starts
     */
    record Lookahead(int ticks, Envelope envelope) implements Policy {
        @Override
        public String name() {
            return "lookahead";
        }

        @Override
        public Supplier<Trigger> prepare(Design design) {
            LookaheadFunction function = new LookaheadFunction(design, ticks);
            return () -> new LookaheadTrigger(design, function, envelope);
        }
    }

    /** Sends whenever √(zᵀWz), which is |z| for one state, is at least the threshold. */
    record Threshold(double threshold) implements Policy {
        @Override
        public String name() {
            return "threshold";
        }

        @Override
        public Supplier<Trigger> prepare(Design design) {
            return () -> now -> Math.sqrt(now.errorSize()) >= threshold;
        }
    }

    /** Sends on the ticks that are divisible by {@code every}, and does not retry. */
    record Periodic(int every) implements Policy {
        @Override
        public String name() {
            return "periodic";
        }

        @Override
        public Supplier<Trigger> prepare(Design design) {
            return () -> now -> now.tick() % every == 0;
        }
    }

    /** Sends on every tick. */
    record Always() implements Policy {
        @Override
        public String name() {
            return "always";
        }

        @Override
        public Supplier<Trigger> prepare(Design design) {
            return () -> now -> true;
        }
    }
}
