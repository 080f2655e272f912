package dev.holdoff.live;

import dev.holdoff.loop.Clocking;
import dev.holdoff.loop.Experiment;
import dev.holdoff.loop.Placement;
import dev.holdoff.loop.Remote;
import dev.holdoff.loop.RunSettings;
import dev.holdoff.loop.medium.Access;
import dev.holdoff.loop.medium.Network;
import dev.holdoff.loop.plant.LinearPlant;
import dev.holdoff.loop.plugin.PluginPolicy;
import dev.holdoff.loop.radio.Delay;
import dev.holdoff.model.trigger.Policy;
import dev.holdoff.node.Context;
import dev.holdoff.node.Ending;
import dev.holdoff.node.ThreadPlacement;
import dev.holdoff.node.net.Addresses;
import dev.holdoff.node.net.UdpEndpoint;
import dev.holdoff.node.record.Recorder;
import dev.holdoff.proto.Key;
import dev.holdoff.proto.wire.Role;
import dev.holdoff.proxy.ChannelRow;
import dev.holdoff.sensor.Interventions;
import dev.holdoff.sensor.Sensor;
import dev.holdoff.sensor.TickReport;
import java.net.BindException;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A short loop of all three roles inside this process, on sockets of its own. Afterwards a tick's code is loaded and
 * compiled, which would otherwise make the first few hundred real ticks late.
 */
public final class Rehearsal {
    /** The compiler takes up a method after 256 calls. */
    private static final int TICKS = 400;

    /** Compiled code is slow too, until each of its calls has been made once. This many ticks reach the rarer ones. */
    private static final int THOROUGH_TICKS = 1500;

    /** A call that runs for the first time can make a tick late by about this much. */
    private static final Duration COLD_DELAY = Duration.ofMillis(1);

    private static final Duration PERIOD = Duration.ofNanos(500_000);
    private static final int DELAY_TICKS = 3;
    private static final int TIMED_LOOPS = 2;
    private static final int UNTIMED_LOOPS = 8;
    private static final Duration PEER_TIMEOUT = Duration.ofSeconds(5);

    private Rehearsal() {}

    /** Rehearses for one role. Only the sensor has a use for the plant's and the trigger's own code. */
    public static void play(Role role, Network real, @Nullable Key key) {
        boolean thorough = real.loops().get(0).run().period().compareTo(COLD_DELAY) < 0;
        int ticks = thorough ? THOROUGH_TICKS : TICKS;
        if (role == Role.SENSOR) {
            loop(fewOf(real, UNTIMED_LOOPS, loop -> withOwnPlantAndTrigger(loop, ticks)), key);
        }
        if (thorough) {
            // Against the clock, cold code misses nearly every acknowledgement, whose path would then stay cold.
            loop(fewOf(real, TIMED_LOOPS, loop -> inLockstep(loop, ticks)), key);
        }
        loop(fewOf(real, TIMED_LOOPS, Rehearsal::againstTheClock), key);
    }

    /** Returns stand-ins for the first loops. Under a schedule each has every turn, or few samples would be sent. */
    private static Network fewOf(Network real, int most, UnaryOperator<Experiment> standIn) {
        List<Experiment> loops = real.loops().stream()
                .limit(most)
                .map(loop -> standIn.apply(loop).withShare(loop.share()))
                .toList();
        Access access = real.access() instanceof Access.Scheduled
                ? new Access.Scheduled(Access.roundRobin(loops.size(), loops.size()))
                : real.access();
        return new Network(loops, access, real.slots());
    }

    /** A user's trigger is left out, since it may count its calls or act on them. */
    private static Experiment withOwnPlantAndTrigger(Experiment real, int ticks) {
        Experiment standIn = inLockstep(real, ticks).withPlant(real.plant());
        return real.policy().unwrapped() instanceof PluginPolicy ? standIn : standIn.with(real.policy(), 1);
    }

    private static Experiment inLockstep(Experiment real, int ticks) {
        return standIn(real, ticks, real.run().period(), Clocking.LOCKSTEP, Duration.ZERO, real.remote());
    }

    /** Only real time has timers, holds samples and makes plans. A short period and a short delay keep it brief. */
    private static Experiment againstTheClock(Experiment real) {
        Duration delay = PERIOD.multipliedBy(Math.min(real.delayTicks(), DELAY_TICKS));
        Remote remote = new Remote(
                real.remote().measurement(),
                new Delay(List.of(delay), Duration.ZERO),
                real.remote().compensation());
        return standIn(real, TICKS, PERIOD, Clocking.REALTIME, real.run().distant() ? PERIOD : Duration.ZERO, remote);
    }

    private static Experiment standIn(
            Experiment real, int ticks, Duration period, Clocking clock, Duration realLatency, Remote remote) {
        return Experiment.of(
                        real.design(),
                        new Policy.Always(),
                        new RunSettings(
                                ticks,
                                period,
                                clock,
                                1,
                                period.dividedBy(2),
                                real.run().lateInput(),
                                PEER_TIMEOUT,
                                realLatency,
                                Placement.NONE))
                .withPlant(new LinearPlant(real.model()))
                .withTracking(real.tracking())
                .withRemote(remote)
                .withLinks(real.links())
                .withRegulation(real.regulation());
    }

    private static void loop(Network network, @Nullable Key key) {
        List<Experiment> loops = network.loops();
        Recorder<ChannelRow> channel = Recorder.start("", Collections.nCopies(loops.size(), List.of()));
        Recorder<TickReport> trace = Recorder.start("", Collections.nCopies(loops.size(), List.of()));
        Machines controlling = new Machines(network, context(Role.CONTROLLER));
        Machines relaying = new Machines(network, context(Role.PROXY));
        Machines sensing = new Machines(network, context(Role.SENSOR));
        try (UdpEndpoint controller = controlling.endpoint(key);
                UdpEndpoint proxy = relaying.endpoint(key);
                UdpEndpoint sensor = sensing.endpoint(key)) {
            Sensor.Peers peers =
                    new Sensor.Peers(proxy.listen(Addresses.loopback(0)), controller.listen(Addresses.loopback(0)));
            proxy.reach(Role.CONTROLLER, peers.controller());
            sensor.reach(Role.CONTROLLER, peers.controller());
            sensor.reach(Role.PROXY, peers.proxy());
            var unusedController = controller.run(controlling.controller());
            var unusedProxy = proxy.run(relaying.proxy(peers.controller(), channel::journal));
            List<Sensor> sensors = sensing.each(loop -> {
                Experiment experiment = loops.get(loop);
                return new Sensor(
                        experiment,
                        peers,
                        trace.journal(loop),
                        new Interventions(experiment),
                        (role, report) -> {},
                        sensing.context(loop));
            });
            sensors.forEach(each -> each.greetEvery(PERIOD));
            sensor.run(sensing.sensing(sensors, peers))
                    .completeOnTimeout(Ending.COMPLETED, 10, TimeUnit.SECONDS)
                    .join();
        } catch (BindException noLoopback) {
            // The run can go ahead cold, and its summary counts whatever is late.
        } finally {
            channel.close();
            trace.close();
        }
    }

    private static Context context(Role role) {
        return new Context(role, 1, List.of(), Set.of(), line -> {}, ThreadPlacement.ANY);
    }
}
