package dev.holdoff.loop.step;

import dev.holdoff.loop.TraceRow;
import dev.holdoff.loop.radio.Delay;
import dev.holdoff.model.Vectors;

/** Follows the samples under way and the controller's real estimate, for the trace. No trigger sees it. */
final class Flights {
    private static final int TICKS = Delay.MAX_TICKS + 1;

    /** How many samples arrive on each of the next ticks. */
    private final int[] landing = new int[TICKS];

    private final Predictor controller;
    private boolean told;
    private int inFlight;
    private long inUse = ControlInput.NONE;

    Flights(ControlLaw law) {
        controller = new Predictor(law);
    }

    /** Begins a tick, and returns the controller's estimate before any arrival: by its own last word, or else as the sensor has it. */
    double[] estimate(SensorStep sensor) {
        return told ? Vectors.copyOf(controller.state()) : sensor.estimate();
    }

    /** Ends a tick, and returns how the link stands.  */
    TraceRow.Link finish(long tick, Exchange exchange) {
        long arrives = exchange.arrives();
        ControlInput applied = exchange.applied();
        if (arrives != Exchange.UNKNOWN) {
            landing[(int) (arrives % TICKS)]++;
            inFlight++;
        }
        inFlight -= landing[(int) (tick % TICKS)];
        landing[(int) (tick % TICKS)] = 0;
        ControlInput answer = exchange.answer();
        told = answer != null && answer.hasEstimate();
        if (answer != null && told) {
            controller.set(answer.estimate());
            controller.close();
        }
        inUse = applied == null ? inUse : applied.lastReception();
        return new TraceRow.Link(inUse == ControlInput.NONE ? TraceRow.Link.NO_AGE : tick - inUse, inFlight);
    }
}
