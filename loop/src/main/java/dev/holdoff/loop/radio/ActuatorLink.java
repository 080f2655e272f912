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
public final class ActuatorLink extends ChannelProcess {
    private final RunSet everyRun;

    private ActuatorLink(TransitionTable transitions, long seed, Runs runs) {
        super(transitions, seed, runs, Draws.Purpose.ACTUATOR_MOVE, Draws.Purpose.ACTUATOR_DROP);
        everyRun = new RunSet(runs.count());
        everyRun.fill();
    }

    /** Returns the link of each batch, at tick 0. */
    public static Function<Runs, ActuatorLink> of(Channel channel, long seed) {
        TransitionTable transitions = TransitionTable.of(channel);
        return runs -> new ActuatorLink(transitions, seed, runs);
    }

    /** Passes a tick, and leaves in a set the runs whose packet is lost. */
    public void cross(RunSet lost) {
        lost.clear();
        for (int run = 0; tick() > 0 && run < everyRun.size(); run++) {
            lost.add(run, drops(Overrides.NONE, tick(), run) ? 1 : 0);
        }
        move(everyRun);
    }
}
