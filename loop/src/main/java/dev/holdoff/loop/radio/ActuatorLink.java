package dev.holdoff.loop.radio;

import dev.holdoff.loop.Runs;
import dev.holdoff.loop.event.Overrides;
import dev.holdoff.loop.random.Draws;
import dev.holdoff.model.Channel;
import dev.holdoff.model.batch.RunSet;
import java.util.function.Function;

/**
 * The channel from the controller to the actuator, for each run of a batch. A packet crosses it on every tick, so it always moves by
 * P₁. That of tick 0 always arrives, and no event touches it.
 */
public final class ActuatorLink {
    private final ChannelProcess channel;
    private final RunSet everyRun;

    private ActuatorLink(ChannelProcess channel, int runs) {
        this.channel = channel;
        everyRun = new RunSet(runs);
        everyRun.fill();
    }

    /** Returns the link of each batch, at tick 0. */
    public static Function<Runs, ActuatorLink> prepare(Channel channel, long seed) {
        Function<Runs, ChannelProcess> channels =
                ChannelProcess.prepare(channel, seed, Draws.Purpose.ACTUATOR_MOVE, Draws.Purpose.ACTUATOR_DROP);
        return runs -> new ActuatorLink(channels.apply(runs), runs.count());
    }

    /** Passes a tick, and leaves in a set the runs whose packet is lost. */
    public void cross(RunSet lost) {
        lost.clear();
        long tick = channel.tick();
        for (int run = 0; tick > 0 && run < everyRun.size(); run++) {
            lost.add(run, channel.drops(Overrides.NONE, tick, run) ? 1 : 0);
        }
        channel.move(everyRun);
    }
}
