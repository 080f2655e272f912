package dev.holdoff.scenario.section;

import dev.holdoff.loop.RunSettings;
import dev.holdoff.loop.radio.Delay;
import dev.holdoff.loop.step.Plan;
import dev.holdoff.scenario.value.Durations;
import dev.holdoff.scenario.yaml.Field;
import java.time.Duration;

/** Checks a delay against the rest of its scenario. */
public final class DelayLimits {
    private DelayLimits() {}

    /** Reports a delay of too many ticks for us or for netem's queue, and a real latency that the delay or a plan cannot cover. */
    public static void check(Field channelKey, Link link, RunSection section, int sampleLength, int inputs) {
        Delay delay = link.delay();
        RunSettings run = section.settings();
        int most = Plan.mostLatencyTicks(sampleLength, inputs);
        long ticks = run.ticksIn(delay.longest());
        if (ticks > Delay.MAX_TICKS) {
            channelKey.problem("the delay can reach " + Durations.format(delay.longest()) + ", but the limit is "
                    + tooFew(Delay.MAX_TICKS, run));
        } else if (ticks > link.queueLimit().orElse(Integer.MAX_VALUE)) {
            channelKey.problem("up to " + ticks + " samples can be on their way, but netem's limit is "
                    + link.queueLimit().getAsInt()
                    + ", and the loss in its full queue is not supported; raise the limit");
        }
        Field latencyKey = section.latencyKey();
        if (run.realLatency().compareTo(delay.shortest()) > 0) {
            latencyKey.problem("this is a part of the channel's delay, so it can be at most the least delay, which is "
                    + Durations.format(delay.shortest()) + "; raise channel.delay");
        } else if (run.ticksIn(run.realLatency()) > most) {
            latencyKey.problem("for this plant, a plan within one datagram can bridge " + tooFew(most, run));
        }
    }

    private static String tooFew(long ticks, RunSettings run) {
        return ticks + " ticks, which is " + Durations.format(run.period().multipliedBy(ticks))
                + "; choose a longer run.period";
    }

    /** Returns the most that an event may add to a delay. */
    public static Duration room(Delay delay, RunSettings run) {
        Duration room = run.period().multipliedBy(Delay.MAX_TICKS).minus(delay.longest());
        return room.isNegative() ? Duration.ZERO : room;
    }
}
