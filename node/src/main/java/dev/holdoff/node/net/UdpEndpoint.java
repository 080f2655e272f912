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
import io.netty.channel.socket.DatagramChannel;
import io.netty.channel.socket.DatagramPacket;
import java.io.IOException;
import java.net.BindException;
import java.net.InetSocketAddress;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.ObjLongConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Runs one machine on one thread: datagrams and the time go in, and its outbox goes out. */
public final class UdpEndpoint implements AutoCloseable {
    private final Context context;
    private final Codec codec;
    private final Supplier<Polling> polling;
    private final UdpLoop loop;
    private final Parts parts = new Parts();
    private final Map<Role, InetSocketAddress> reached = new EnumMap<>(Role.class);
    private final Map<Role, DatagramChannel> towards = new EnumMap<>(Role.class);

    /** On 0.0.0.0 or [::], the channel whose address each sender called. */
    private final Map<InetSocketAddress, DatagramChannel> calledBy = new RecentMap<>();

    private final Set<String> logged = new HashSet<>();
    private final CompletableFuture<Ending> ending = new CompletableFuture<>();

    // One byte more than a packet may have, so that a datagram that was cut is seen to be too long.
    private final byte[] received = new byte[Codec.MAX_DATAGRAM_BYTES + 1];

    private volatile @Nullable DatagramChannel listening;
    private @Nullable PlantChannel plant;
    private @Nullable Machine machine;
    private volatile boolean abandoned;

    private record PlantChannel(DatagramChannel channel, InetSocketAddress address, PlantCodec codec) {}

    /** Starts the thread. It asks {@code polling} each time, since a peer learns of its core only when it joins. */
    public UdpEndpoint(Context context, Codec codec, Supplier<Polling> polling) {
        this.context = context;
        this.codec = codec;
        this.polling = polling;
        loop = new UdpLoop(Names.of(context.role()), () -> drive(Machine::wake), this::fail);
    }

    /** Opens the port on which requests come in and answers leave, and returns its address. */
    public InetSocketAddress listen(InetSocketAddress address) throws BindException {
        Listener listener = new Listener(loop, address, (datagram, called) -> {
            if (!called.equals(listening)) {
                calledBy.put(datagram.sender(), called);
            }
            read(datagram, called);
        });
        listening = listener.channel();
        listener.start();
        return listener.channel().localAddress();
    }

    /** Opens a channel for requests to a peer. */
    public void reach(Role peer, InetSocketAddress address) throws BindException {
        towards.put(peer, open(address, "--" + Names.of(peer), this::read));
        reached.put(peer, address);
    }

    /** Opens a channel for requests to an outside plant. */
    public void reachPlant(InetSocketAddress address, PlantCodec messages) throws BindException {
        plant = new PlantChannel(
                open(address, "--plant", (datagram, channel) -> readReply(datagram, messages)), address, messages);
    }

    /** Runs a task on the endpoint's thread, before any machine that is started later. */
    public void execute(Runnable task) {
        loop.thread().execute(task);
    }

    /** Starts the machine, and returns how it will end. */
    public CompletableFuture<Ending> run(Machine role) {
        loop.thread().execute(() -> {
            machine = role;
            drive(Machine::wake);
        });
        return ending;
    }

    /** Asks the running machine to end. Any thread may call this. */
    public void stop(Ending cause) {
        if (!ending.isDone()) {
            loop.thread().execute(() -> drive((role, nowNs) -> role.stop(cause, nowNs)));
        }
    }

    /** Empties the outbox while this endpoint's thread is held up, and waits until all has left. */
    public void sendAside() throws BindException {
        try (UdpEndpoint spare = spare()) {
            spare.loop.thread().submit(spare::flush).syncUninterruptibly();
        }
    }

    /** Runs a machine to its end on a new thread and new sockets, since this endpoint's thread is stuck for good. Closing will not wait for it. */
    public void takeOver(Machine role) throws BindException {
        abandoned = true;
        ending.complete(Ending.failed("the endpoint was abandoned"));
        try (UdpEndpoint spare = spare()) {
            spare.run(role).join();
        }
    }

    private UdpEndpoint spare() throws BindException {
        UdpEndpoint spare = new UdpEndpoint(context, codec, polling);
        for (Map.Entry<Role, InetSocketAddress> peer : reached.entrySet()) {
            spare.reach(peer.getKey(), peer.getValue());
        }
        return spare;
    }

    @Override
    public void close() {
        ending.complete(Ending.failed("the endpoint was closed"));
        if (!abandoned) {
            loop.close();
        }
    }

    private DatagramChannel open(InetSocketAddress target, String flag, UdpLoop.Receiver receiver)
            throws BindException {
        try {
            return loop.reach(target, receiver);
        } catch (IOException e) {
            throw Addresses.unreachable(target, e, flag);
        }
    }

    /** Copies a datagram to {@link #received}, and returns its length. */
    private int take(DatagramPacket datagram) {
        context.meters().count(Metric.DATAGRAMS_RECEIVED);
        int length = Math.min(datagram.content().readableBytes(), received.length);
        datagram.content().readBytes(received, 0, length);
        return length;
    }

    private void readReply(DatagramPacket datagram, PlantCodec messages) {
        PlantCodec.Result result = messages.decode(received, take(datagram));
        Rejection reason = result.rejection();
        if (reason != null) {
            reject(reason, datagram.sender());
        }
        if (reason == null || reason == Rejection.KEY) {
            drive((role, nowNs) -> role.receive(result.reply(), reason == null, nowNs));
        }
    }

    private void read(DatagramPacket datagram, DatagramChannel unused) {
        deliver(codec.decode(received, take(datagram)), datagram.sender());
    }

    private void deliver(Decoded decoded, InetSocketAddress from) {
        if (decoded instanceof Decoded.Rejected rejected) {
            reject(rejected.reason(), from);
        } else if (decoded instanceof Decoded.Unauthentic unauthentic) {
            reject(Rejection.KEY, from);
            drive((role, nowNs) -> role.unauthentic(unauthentic.packet(), from, nowNs));
        } else if (decoded instanceof Decoded.Accepted accepted
                && accepted.packet().hasPart()) {
            byte[] whole = parts.join(accepted.packet());
            if (whole.length > 0) {
                deliver(codec.decode(whole, whole.length), from);
            }
        } else if (decoded instanceof Decoded.Accepted accepted && machine != null && !ending.isDone()) {
            // Not through drive: the quick compiler makes each lambda that captures something through a call into the
            // JVM.
            parts.heard(accepted.packet());
            machine.receive(accepted.packet(), from, loop.pacer().nowNs());
            proceed(machine);
        }
    }

    private void reject(Rejection reason, InetSocketAddress from) {
        context.meters().reject(reason);
        if (logged.add(reason.label())) {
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
            event.accept(machine, loop.pacer().nowNs());
            proceed(machine);
        } catch (RuntimeException | Error e) {
            fail(e);
        }
    }

    /** Netty would log the fault, and carry on with a machine in an unknown state. */
    private void fail(Throwable fault) {
        ending.complete(Ending.failed("internal error in the " + Names.of(context.role()) + ": " + fault));
    }

    /** Does what the machine wants after a call. */
    private void proceed(Machine role) {
        flush();
        Ending ended = role.ending();
        if (ended != null) {
            ending.complete(ended);
        } else if (role.punctual()) {
            loop.pacer().wakePunctuallyAt(role.wakeAtNs(), polling.get());
        } else {
            loop.pacer().wakeAt(role.wakeAtNs());
        }
    }

    private void flush() {
        Outbox outbox = context.outbox();
        for (Outbox.Outgoing next = outbox.poll(); next != null; next = outbox.poll()) {
            send(next.packet(), next.to());
        }
        for (PlantRequest next = outbox.pollForPlant(); next != null; next = outbox.pollForPlant()) {
            send(requireNonNull(plant).channel(), plant.codec().encode(next), plant.address());
        }
    }

    private void send(Packet packet, InetSocketAddress to) {
        DatagramChannel channel = towards.get(packet.getReceiver());
        channel = channel != null ? channel : requireNonNull(calledBy.getOrDefault(to, listening));
        byte[] datagram = codec.encode(packet);
        List<Packet> pieces = datagram.length > Codec.UNFRAGMENTED_BYTES ? parts.split(packet, datagram) : List.of();
        if (pieces.isEmpty()) {
            send(channel, datagram, to);
        }
        for (int i = 0; i < pieces.size(); i++) {
            send(channel, codec.encode(pieces.get(i)), to);
        }
    }

    private void send(DatagramChannel channel, byte[] datagram, InetSocketAddress to) {
        if (datagram.length > Codec.UNFRAGMENTED_BYTES && logged.add("too long")) {
            context.log()
                    .accept("sent " + datagram.length + " bytes in one datagram to " + Names.of(to)
                            + ", which takes no parts; a path that drops IP fragments will lose such datagrams");
        }
        try {
            loop.send(channel, datagram, to);
            context.meters().count(Metric.DATAGRAMS_SENT);
        } catch (IOException e) {
            context.meters().count(Metric.SEND_FAILURES);
            if (logged.add("not sent")) {
                context.log().accept("could not send a datagram (" + e.getMessage() + "); more are only counted");
            }
        }
        loop.pacer().sent(loop.pacer().nowNs(), polling.get());
    }
}
