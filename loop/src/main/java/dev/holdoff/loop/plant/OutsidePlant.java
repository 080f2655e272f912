package dev.holdoff.loop.plant;

import java.util.function.LongFunction;

/**
 * A plant in another program, which a live run asks for each tick's {@link Reading}. Nothing is known of how it moves.
 *
 * @param address where it is, as results and messages spell that
 */
public record OutsidePlant(String address) implements TruePlant {
    @Override
    public LongFunction<PlantProcess> prepare(long seed) {
        throw new IllegalStateException("the plant at " + address + " cannot be simulated");
    }
}
