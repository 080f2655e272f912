package dev.holdoff.live;

import dev.holdoff.loop.Experiment;
import dev.holdoff.loop.plugin.PluginPolicy;
import dev.holdoff.model.Design;
import dev.holdoff.model.trigger.Observation;
import dev.holdoff.model.trigger.Policy;
import dev.holdoff.model.trigger.Trigger;
import dev.holdoff.node.Ending;
import dev.holdoff.node.Machine;
import dev.holdoff.proto.wire.Status;
import dev.holdoff.sensor.Sensor;
import java.net.BindException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;

/**
 * Ends a run whose trigger does not return. The tick's thread only marks its way into and out of the call, which takes
 * no allocation, clock or system call. Another thread looks at the mark now and then. While it finds the tick's thread
 * inside the call, it may hold it there and use the sensor in its place.
 */
final class TriggerWatch {
    private static final long OUTSIDE = -1;
    private static final long HELD = -2;
    private static final long HELD_POLL_NS = 1_000_000;

    /** The loops with a user's trigger. All are called on one thread. */
    private final List<Experiment> loops = new ArrayList<>();
    /** The call in progress, as its tick times the number of those loops plus its loop's index; or one of the two constants. */
    private final AtomicLong mark = new AtomicLong(OUTSIDE);
    /** Published by the mark. */
    private Thread caller = Thread.currentThread();

    /**
     * Returns the experiment for one sensor. If its trigger is a user's, that is set up now and watched later.
     *
     * @throws TriggerException if the set-up fails or takes too long
     */
    Experiment watched(Experiment experiment, CompletableFuture<Ending> stopRequest) throws InterruptedException {
        Policy policy = experiment.policy();
        if (!(policy.unwrapped() instanceof PluginPolicy plugin)) {
            return experiment;
        }
        Trigger trigger = PluginSetUp.watch(
                experiment,
                stopRequest,
                () -> plugin.prepare(experiment.scheduled()).get());
        Policy ready = new Ready(policy.name(), marked(experiment, trigger));
        return experiment.with(
                policy.safeguards().around(ready), experiment.run().seed());
    }

    Trigger marked(Experiment loop, Trigger trigger) {
        loops.add(loop);
        return new Marked(trigger, loops.size() - 1);
    }

    private final class Marked implements Trigger {
        private final Trigger trigger;
        private final int loop;

        Marked(Trigger trigger, int loop) {
            this.trigger = trigger;
            this.loop = loop;
        }

        @Override
        public boolean shouldSend(Observation now) {
            long call = now.tick() * loops.size() + loop;
            caller = Thread.currentThread();
            mark.setRelease(call);
            try {
                return trigger.shouldSend(now);
            } finally {
                // A call that returns after the run was given up stays here, so it cannot add to the saved results.
                while (!mark.compareAndSet(call, OUTSIDE)) {
                    LockSupport.parkNanos(HELD_POLL_NS);
                }
            }
        }

        @Override
        public double statistic() {
            return trigger.statistic();
        }
    }

    /** Runs the machine of these sensors, and watches from the calling thread until it has ended. */
    Ending run(Machine machine, List<Sensor> sensors, Station station) throws BindException, InterruptedException {
        CompletableFuture<Ending> ending = station.run(machine);
        if (loops.isEmpty()) {
            return ending.join();
        }
        List<PluginTimeout> timeouts = loops.stream()
                .map(loop -> new PluginTimeout(loop, station.stopRequest))
                .toList();
        PluginTimeout timeout = timeouts.get(0);
        long seen = OUTSIDE;
        long slowCall = OUTSIDE;
        while (!ending.isDone()) {
            TimeUnit.NANOSECONDS.sleep(timeout.pollNs());
            long call = mark.get();
            if (call == OUTSIDE || call != seen) {
                seen = call;
                timeout = timeouts.get(Math.floorMod(call, loops.size()));
                timeout.restart();
                continue;
            }
            timeout.countInterval();
            if (timeout.expired()) {
                Ending failure = Ending.failed(timeout.failure("on tick " + call / loops.size(), caller));
                if (mark.compareAndSet(call, HELD)) {
                    sensors.forEach(sensor -> sensor.abandon(failure));
                    station.endpoint.takeOver(machine);
                    return failure;
                }
            } else if (timeout.halfExpired() && slowCall != call && mark.compareAndSet(call, HELD)) {
                // Without a greeting the peers would give up first, and miss the cause and the last silent ticks.
                slowCall = call;
                try {
                    sensors.forEach(Sensor::keepPeers);
                    station.endpoint.sendAside();
                } finally {
                    mark.set(call);
                }
            }
        }
        Ending ended = ending.join();
        if (ended.status() != Status.PEER_LOST || slowCall == OUTSIDE) {
            return ended;
        }
        // The sensor hears nothing during a call, so a slow one can make a sound peer seem lost.
        String slowness = timeouts.get(Math.floorMod(slowCall, loops.size())).slowness(slowCall / loops.size());
        return new Ending(Status.PEER_LOST, ended.reason() + "; " + slowness);
    }

    private record Ready(String name, Trigger trigger) implements Policy {
        @Override
        public Supplier<Trigger> prepare(Design design) {
            return () -> trigger;
        }
    }
}
