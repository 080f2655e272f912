package dev.holdoff.node.net;

import static java.util.Objects.requireNonNull;

import dev.holdoff.node.Context;
import dev.holdoff.node.Ending;
import dev.holdoff.node.Machine;
import dev.holdoff.node.Metric;
import dev.holdoff.node.Names;
import dev.holdoff.node.Outbox;
import dev.holdoff.proto.Codec;
import dev.holdoff.proto.Decoded;
import dev.holdoff.proto.PlantCodec;
import dev.holdoff.proto.Rejection;
import dev.holdoff.proto.wire.Packet;
import dev.holdoff.proto.wire.PlantRequest;
import dev.holdoff.proto.wire.Role;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.IoEventLoop;
import java.io.IOException;
import java.net.BindException;
import java.net.InetSocketAddress;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.ObjLongConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Runs one machine on one thread: datagrams and the time go in, and its outbox goes out. */
public final class UdpEndpoint implements AutoCloseable {
    /** The most datagrams that are read before something that is due, so that a flood cannot stop the clock. */
    static final int MAX_BATCH = 256;

    private final Transport transport = PlainSocket.transport();
    private final Context context;
    private final Codec codec;

    private final Supplier<Waiting> waiting;
    private final Pacer pacer;
    private final EventLoopGroup loop;
    private final Map<Role, Port> towards = new EnumMap<>(Role.class);
    private final Set<Rejection> logged = EnumSet.noneOf(Rejection.class);
    private final CompletableFuture<Ending> ending = new CompletableFuture<>();
    private final List<Port> ports = new CopyOnWriteArrayList<>();

    // One byte more than a packet may have, so that a datagram that was cut is seen to be too long.
    private final byte[] datagram = new byte[Codec.MAX_DATAGRAM_BYTES + 1];

    private final Arrival arrival = new Arrival();
    private @Nullable Port listening;
    private @Nullable Port lastUsed;
    private @Nullable PlantSocket plant;
    private @Nullable Machine machine;
    private boolean loggedSendFailure;
    private volatile boolean abandoned;

    private static final class Port {
        final PlainSocket socket;
        final Reader reader;

        Port(PlainSocket socket, Reader reader) {
            this.socket = socket;
            this.reader = reader;
        }
    }

    /** Takes the datagram that is in the buffer. */
    private interface Reader {
        void read(int length, InetSocketAddress from);
    }

    private record PlantSocket(Port port, InetSocketAddress address, PlantCodec codec) {}

    /** Starts the thread. It asks {@code waiting} each time, since a peer learns of its core only when it joins. */
    public UdpEndpoint(Context context, Codec codec, Supplier<Waiting> waiting) {
        this.context = context;
        this.codec = codec;
        this.waiting = waiting;
        pacer = new Pacer(transport, Pacer.Host.REAL, this::readAny, () -> drive(Machine::wake));
        loop = transport.loop(Names.of(context.role()), pacer);
        pacer.attach(loop.next());
    }

    /** Opens the socket on which requests come in and answers leave, and returns its address. */
    public InetSocketAddress listen(InetSocketAddress address) throws BindException {
        listening = open(address, this::read);
        return listening.socket.address();
    }

    /** Opens a socket for requests to a peer. It is not connected, so a peer that is down raises no errors. */
    public void reach(Role peer, InetSocketAddress address) throws BindException {
        towards.put(peer, open(Addresses.facing(address), this::read));
    }

    /** Opens a socket for requests to an outside plant. */
    public void reachPlant(InetSocketAddress address, PlantCodec messages) throws BindException {
        plant = new PlantSocket(
                open(Addresses.facing(address), (length, from) -> readReply(length, from, messages)),
                address,
                messages);
    }

    /** Runs a task on the endpoint's thread, before any machine that is started later. */
    public void execute(Runnable task) {
        loop.execute(task);
    }

    /** Starts the machine, and returns how it will end. */
    public CompletableFuture<Ending> run(Machine role) {
        loop.execute(() -> {
            machine = role;
            drive(Machine::wake);
        });
        return ending;
    }

    /** Asks the running machine to end. Any thread may call this. */
    public void stop(Ending cause) {
        if (!ending.isDone()) {
            loop.execute(() -> drive((role, nowNs) -> role.stop(cause, nowNs)));
        }
    }

    /** Sends what is in the outbox of a machine that another endpoint runs, and waits until it has left. */
    public void send(Outbox outbox) {
        loop.submit(() -> {
                    for (Outbox.Outgoing next = outbox.poll(); next != null; next = outbox.poll()) {
                        send(next);
                    }
                })
                .syncUninterruptibly();
    }

    /** Gives up an endpoint whose thread is stuck for good, so that closing it does not wait for that thread. */
    public void abandon() {
        abandoned = true;
        ending.complete(Ending.failed("the endpoint was abandoned"));
    }

    @Override
    public void close() {
        ending.complete(Ending.failed("the endpoint was closed"));
        if (!abandoned) {
            Transport.shutDown(loop);
        }
    }

    private Port open(InetSocketAddress address, Reader reader) throws BindException {
        Port port;
        try {
            port = new Port(new PlainSocket(address), reader);
        } catch (IOException | UnsupportedOperationException e) {
            throw Addresses.unavailable(address, e, "--listen");
        }
        port.socket.watch((IoEventLoop) loop.next(), () -> readFrom(port));
        ports.add(port);
        return port;
    }

    /** Reads from some socket, and returns whether there was anything. An answer is likeliest where the last request left. */
    private boolean readAny() {
        Port likeliest = lastUsed;
        if (likeliest != null && readFrom(likeliest)) {
            return true;
        }
        for (int i = 0; i < ports.size(); i++) {
            if (!ports.get(i).equals(likeliest) && readFrom(ports.get(i))) {
                return true;
            }
        }
        return false;
    }

    /** Reads one datagram, if there is one. A machine that puts an answer off is first shown those that wait behind it. */
    private boolean readFrom(Port port) {
        int read = 0;
        while (read < MAX_BATCH && (read == 0 || putsOff()) && readOne(port)) {
            read++;
        }
        if (read > 0 && putsOff()) {
            drive(Machine::wake);
        }
        return read > 0;
    }

    private boolean putsOff() {
        return machine != null && machine.wakeAtNs() == Machine.AT_ONCE;
    }

    private boolean readOne(Port port) {
        InetSocketAddress from;
        try {
            from = port.socket.receive(datagram);
        } catch (IOException e) {
            // What a datagram socket raises is a notice about an earlier send, such as an unreachable port.
            context.meters().count(Metric.SEND_FAILURES);
            return false;
        }
        if (from != null) {
            context.meters().count(Metric.DATAGRAMS_RECEIVED);
            port.reader.read(port.socket.length(), from);
        }
        return from != null;
    }

    private void readReply(int length, InetSocketAddress from, PlantCodec messages) {
        PlantCodec.Result result = messages.decode(datagram, length);
        Rejection reason = result.rejection();
        if (reason != null) {
            reject(reason, from);
        }
        if (reason == null || reason == Rejection.KEY) {
            drive((role, nowNs) -> role.receive(result.reply(), reason == null, nowNs));
        }
    }

    private void read(int length, InetSocketAddress from) {
        Decoded decoded = codec.decode(datagram, length);
        if (decoded instanceof Decoded.Accepted accepted) {
            arrival.packet = accepted.packet();
            arrival.sender = from;
            drive(arrival);
        } else if (decoded instanceof Decoded.Unauthentic unauthentic) {
            reject(Rejection.KEY, from);
            drive((role, nowNs) -> role.unauthentic(unauthentic.packet(), from, nowNs));
        } else if (decoded instanceof Decoded.Rejected rejected) {
            reject(rejected.reason(), from);
        }
    }

    private void reject(Rejection reason, InetSocketAddress from) {
        context.meters().reject(reason);
        if (logged.add(reason)) {
            context.log()
                    .accept("ignored a datagram from " + Names.of(from) + " ("
                            + (reason == Rejection.KEY ? "wrong key, or only one side has a key" : reason.label())
                            + "); more of this kind are only counted");
        }
    }

    private void drive(ObjLongConsumer<Machine> event) {
        if (machine == null || ending.isDone()) {
            return;
        }
        try {
            long nowNs = pacer.nowNs();
            event.accept(machine, nowNs);
            for (Outbox.Outgoing next = machine.outbox().poll();
                    next != null;
                    next = machine.outbox().poll()) {
                send(next);
                pacer.sent(nowNs, waiting.get());
            }
            for (PlantRequest next = machine.outbox().pollForPlant();
                    next != null;
                    next = machine.outbox().pollForPlant()) {
                PlantSocket socket = requireNonNull(plant);
                send(socket.port(), socket.codec().encode(next), socket.address());
                pacer.sent(nowNs, waiting.get());
            }
            Ending ended = machine.ending();
            if (ended == null) {
                pacer.wakeAt(machine.wakeAtNs(), machine.punctual());
            } else {
                ending.complete(ended);
            }
        } catch (RuntimeException | Error e) {
            // Netty would log it and carry on with a machine in an unknown state.
            ending.complete(Ending.failed("internal error in the " + Names.of(context.role()) + ": " + e));
        }
    }

    private void send(Outbox.Outgoing outgoing) {
        Port socket = requireNonNull(towards.getOrDefault(outgoing.packet().getReceiver(), listening));
        send(socket, codec.encode(outgoing.packet()), outgoing.to());
    }

    private void send(Port port, byte[] bytes, InetSocketAddress to) {
        lastUsed = port;
        try {
            context.meters().count(port.socket.send(bytes, to) ? Metric.DATAGRAMS_SENT : Metric.SEND_FAILURES);
        } catch (IOException e) {
            context.meters().count(Metric.SEND_FAILURES);
            if (!loggedSendFailure) {
                loggedSendFailure = true;
                context.log().accept("could not send a datagram (" + e.getMessage() + "); more are only counted");
            }
        }
    }

    /** Reused, since the quick compiler makes each lambda that captures something through a call into the JVM. */
    private static final class Arrival implements ObjLongConsumer<Machine> {
        Packet packet = Packet.getDefaultInstance();
        InetSocketAddress sender = new InetSocketAddress(0);

        @Override
        public void accept(Machine role, long nowNs) {
            role.receive(packet, sender, nowNs);
        }
    }
}
