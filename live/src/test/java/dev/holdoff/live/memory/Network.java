package dev.holdoff.live.memory;

import static org.assertj.core.api.Assertions.assertThat;

import dev.holdoff.live.Features;
import dev.holdoff.live.Machines;
import dev.holdoff.loop.Experiment;
import dev.holdoff.loop.TraceRow;
import dev.holdoff.node.Context;
import dev.holdoff.node.Ending;
import dev.holdoff.node.Machine;
import dev.holdoff.node.Meters;
import dev.holdoff.node.Metric;
import dev.holdoff.node.Outbox;
import dev.holdoff.node.ThreadPlacement;
import dev.holdoff.proto.Codec;
import dev.holdoff.proto.Decoded;
import dev.holdoff.proto.wire.Packet;
import dev.holdoff.proto.wire.PlantReply;
import dev.holdoff.proto.wire.PlantRequest;
import dev.holdoff.proto.wire.Role;
import dev.holdoff.proto.wire.Setting;
import dev.holdoff.proxy.ChannelRow;
import dev.holdoff.sensor.Interventions;
import dev.holdoff.sensor.Sensor;
import dev.holdoff.sensor.TickReport;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.function.UnaryOperator;

/** The three real machines and their codecs, joined in memory under a fake clock. One seed picks every fault. */
final class Network {
    static final long MS = 1_000_000;

    /** The chance that a datagram is lost, repeated, cut short, or held up for as much as four periods. */
    record Faults(double loss, double repeat, double truncation, double delay) {
        static final Faults NONE = new Faults(0, 0, 0, 0);

        static Faults random(long seed) {
            SplittableRandom random = new SplittableRandom(~seed);
            return new Faults(
                    random.nextDouble(0.2), random.nextDouble(0.3), random.nextDouble(0.05), random.nextDouble(0.3));
        }
    }

    /** One life of a process. */
    record Host(Machine machine, Meters meters, Codec codec, Machines machines) {}

    private record Action(long atNs, long order, Runnable action) {}

    final Ledger<TickReport> trace = new Ledger<>();
    final Ledger<ChannelRow> channel = new Ledger<>();
    /** Those of each loop on a medium. The two above are the first loop's. */
    final List<Ledger<TickReport>> traces = new ArrayList<>(List.of(trace));

    final List<Ledger<ChannelRow>> channels = new ArrayList<>(List.of(channel));
    final Map<Role, Host> hosts = new EnumMap<>(Role.class);
    final List<Packet> sent = new ArrayList<>();
    final List<String> log = new ArrayList<>();
    final Interventions interventions;

    /** A further delay for each packet; a negative one loses it. */
    ToLongFunction<Packet> detour = packet -> 0;

    /** What becomes of each packet as it leaves. */
    UnaryOperator<Packet> rewrite = packet -> packet;

    /** The outside plant, if the experiment has one. It returns null for a reply that is lost. */
    Function<PlantRequest, PlantReply> plant = request -> null;

    /** The digests of each process that starts from now on. */
    Function<Role, List<Setting>> settings = role -> List.of();
    /** How long the controller is busy with each answer. */
    long answerNs;

    long nowNs;

    private final IdentityHashMap<Machine, Long> busyUntilNs = new IdentityHashMap<>();
    private final Experiment experiment;
    private final dev.holdoff.loop.medium.Network loops;
    private final Faults faults;
    private final SplittableRandom random;
    private final PriorityQueue<Action> actions =
            new PriorityQueue<>(Comparator.comparingLong(Action::atNs).thenComparingLong(Action::order));
    private long order;

    Network(Experiment experiment, Faults faults, long seed) {
        this(dev.holdoff.loop.medium.Network.alone(experiment), faults, seed);
    }

    Network(dev.holdoff.loop.medium.Network loops, Faults faults, long seed) {
        this.loops = loops;
        experiment = loops.loops().get(0);
        while (traces.size() < loops.loops().size()) {
            traces.add(new Ledger<>());
            channels.add(new Ledger<>());
        }
        this.faults = faults;
        random = new SplittableRandom(seed);
        interventions = new Interventions(experiment);
        List.of(Role.SENSOR, Role.PROXY, Role.CONTROLLER).forEach(this::start);
    }

    /** Starts a role, in place of any earlier life of it. */
    void start(Role role) {
        Context context = new Context(
                role,
                random.nextLong() | 1,
                settings.apply(role),
                Features.of(loops.loops()),
                log::add,
                ThreadPlacement.ANY);
        Machines machines = new Machines(loops, context);
        Sensor.Peers peers = new Sensor.Peers(address(Role.PROXY), address(Role.CONTROLLER));
        Machine machine = switch (role) {
            case SENSOR ->
                machines.sensing(
                        machines.each(loop -> new Sensor(
                                loops.loops().get(loop),
                                peers,
                                traces.get(loop),
                                loop == 0
                                        ? interventions
                                        : new Interventions(loops.loops().get(loop)),
                                (peer, report) -> {},
                                machines.context(loop))),
                        peers);
            case PROXY -> machines.proxy(peers.controller(), channels::get);
            default -> machines.controller();
        };
        hosts.put(role, new Host(machine, context.meters(), machines.codec(null), machines));
    }

    /** Stops a process for a while. Its datagrams wait in their order. */
    void pause(Role role, long forNs) {
        busyUntilNs.put(hosts.get(role).machine(), nowNs + forNs);
    }

    private long wakeAtNs(Host host) {
        return Math.max(host.machine().wakeAtNs(), busyUntilNs.getOrDefault(host.machine(), 0L));
    }

    void at(long atNs, Runnable action) {
        actions.add(new Action(atNs, order++, action));
    }

    /** Runs until the sensor has ended, and returns how. */
    Ending run() {
        runUntil(() -> ending(Role.SENSOR) != null);
        return ending(Role.SENSOR);
    }

    void runToTick(int tick) {
        runUntil(() -> trace.rows.size() >= tick);
    }

    void runUntil(BooleanSupplier done) {
        for (int step = 0; !done.getAsBoolean(); step++) {
            Host next = hosts.values().stream()
                    .filter(host -> host.machine().ending() == null)
                    .min(Comparator.comparingLong(this::wakeAtNs))
                    .orElse(null);
            long wakeNs = next == null ? Machine.NEVER : wakeAtNs(next);
            if (step > 1_000_000 || (actions.isEmpty() && wakeNs == Machine.NEVER)) {
                throw new AssertionError("stuck at " + nowNs + " ns");
            } else if (!actions.isEmpty() && actions.peek().atNs() <= wakeNs) {
                nowNs = Math.max(nowNs, actions.peek().atNs());
                actions.remove().action().run();
            } else {
                nowNs = Math.max(nowNs, wakeNs);
                next.machine().wake(nowNs);
                flush(next);
            }
        }
    }

    Ending ending(Role role) {
        return hosts.get(role).machine().ending();
    }

    long total(Role role, Metric counter) {
        return hosts.get(role).meters().total(counter);
    }

    List<TraceRow> rows() {
        return trace.rows.stream().map(TickReport::row).toList();
    }

    private int flush(Host host) {
        Outbox outbox = host.machines().process().outbox();
        int count = 0;
        for (Outbox.Outgoing out = outbox.poll(); out != null; out = outbox.poll(), count++) {
            Packet packet = rewrite.apply(out.packet());
            assertThat(out.to().getPort() == packet.getReceiverValue()).isTrue();
            sent.add(packet);
            if (packet.hasInput() && answerNs > 0) {
                pause(Role.CONTROLLER, answerNs);
            }
            long detourNs = detour.applyAsLong(packet);
            int copies = detourNs < 0 || chance(faults.loss()) ? 0 : chance(faults.repeat()) ? 2 : 1;
            for (int copy = 0; copy < copies; copy++) {
                byte[] bytes = host.codec().encode(packet);
                int length = chance(faults.truncation()) ? random.nextInt(bytes.length) : bytes.length;
                at(
                        nowNs + detourNs + random.nextLong(10_000, chance(faults.delay()) ? 20 * MS : 100_000),
                        () -> deliver(packet, bytes, length));
            }
        }
        for (PlantRequest request = outbox.pollForPlant(); request != null; request = outbox.pollForPlant(), count++) {
            PlantReply reply = plant.apply(request);
            if (reply != null) {
                at(nowNs + 50_000, () -> {
                    host.machine().receive(reply, true, nowNs);
                    flush(host);
                });
            }
        }
        return count;
    }

    /** Accounts for each datagram: one that was cut must be rejected, and one of a tick must have an effect or be counted. */
    private void deliver(Packet packet, byte[] bytes, int length) {
        Host host = hosts.get(packet.getReceiver());
        if (host == null || host.machine().ending() != null) {
            return;
        }
        long freeNs = busyUntilNs.getOrDefault(host.machine(), 0L);
        if (nowNs < freeNs) {
            at(freeNs, () -> deliver(packet, bytes, length));
            return;
        }
        Decoded decoded = host.codec().decode(bytes, length);
        assertThat(
                        length < bytes.length
                                ? decoded instanceof Decoded.Rejected
                                : decoded.equals(new Decoded.Accepted(packet)))
                .isTrue();
        if (length == bytes.length) {
            long before = marks(host);
            host.machine().receive(packet, address(packet.getSender()), nowNs);
            boolean ofTick = !(packet.hasBundle()
                    || packet.hasHello()
                    || packet.hasWelcome()
                    || packet.hasEnd()
                    || packet.hasGoodbye());
            boolean suppressed = (packet.hasReceipt() && !experiment.events().isEmpty())
                    || (packet.hasInput() && experiment.run().plans());
            if (flush(host) == 0
                    && marks(host) == before
                    && ofTick
                    && !suppressed
                    && channel.hasRoom()
                    && channel.failure == null) {
                throw new AssertionError("no account of " + packet);
            }
        }
    }

    private long marks(Host host) {
        return host.meters().telemetry().getDatagramsRejected()
                + host.meters().total(Metric.SAMPLES_DELIVERED)
                + host.meters().total(Metric.TICKS)
                + trace.rows.size()
                + channel.rows.size();
    }

    private boolean chance(double probability) {
        return random.nextDouble() < probability;
    }

    private static InetSocketAddress address(Role role) {
        return new InetSocketAddress(InetAddress.getLoopbackAddress(), role.getNumber());
    }
}
