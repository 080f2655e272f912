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
import io.netty.bootstrap.Bootstrap;
import io.netty.buffer.ByteBuf;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFactory;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.FixedRecvByteBufAllocator;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.socket.DatagramPacket;
import java.net.BindException;
import java.net.InetSocketAddress;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.ObjLongConsumer;
import org.jspecify.annotations.Nullable;

/** Runs one machine on one thread: datagrams and the time go in, and its outbox goes out. */
public final class UdpEndpoint implements AutoCloseable {
    private final Transport transport = Transport.best();
    private final Context context;
    private final Codec codec;
    private final long eagerNs;
    private final Pacer pacer;
    private final EventLoopGroup loop;
    private final Map<Role, Channel> towards = new EnumMap<>(Role.class);
    private final Set<Rejection> logged = EnumSet.noneOf(Rejection.class);
    private final CompletableFuture<Ending> ending = new CompletableFuture<>();
    private final ChannelFutureListener countFailure = this::countFailure;

    // One byte more than a packet may have, so that a datagram that was cut is seen to be too long.
    private final byte[] datagram = new byte[Codec.MAX_DATAGRAM_BYTES + 1];

    private final Arrival arrival = new Arrival();
    private @Nullable Channel listening;
    private @Nullable PlantSocket plant;
    private @Nullable Machine machine;
    private boolean loggedSendFailure;
    private volatile boolean abandoned;

    private record PlantSocket(Channel channel, InetSocketAddress address, PlantCodec codec) {}

    /**
     * Starts the thread.
     *
     * @param eagerNs how long to poll after sending, before going to sleep
     */
    public UdpEndpoint(Context context, Codec codec, long eagerNs) {
        this.context = context;
        this.codec = codec;
        this.eagerNs = eagerNs;
        pacer = new Pacer(transport, () -> drive(Machine::wake));
        loop = transport.loop(Names.of(context.role()), pacer);
        pacer.attach(loop.next());
    }

    /** Opens the socket on which requests come in and answers leave, and returns its address. */
    public InetSocketAddress listen(InetSocketAddress address) throws BindException {
        listening = open(address, this::read);
        return (InetSocketAddress) listening.localAddress();
    }

    /** Opens a socket for requests to a peer. It is not connected, so a peer that is down raises no errors. */
    public void reach(Role peer, InetSocketAddress address) throws BindException {
        towards.put(peer, open(Addresses.facing(address), this::read));
    }

    /** Opens a socket for requests to an outside plant. */
    public void reachPlant(InetSocketAddress address, PlantCodec messages) throws BindException {
        plant = new PlantSocket(
                open(Addresses.facing(address), packet -> readReply(packet, messages)), address, messages);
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

    private Channel open(InetSocketAddress address, Consumer<DatagramPacket> reader) throws BindException {
        ChannelFactory<Channel> sockets = () -> transport.datagramChannel(address);
        Bootstrap bootstrap = new Bootstrap()
                .group(loop)
                .channelFactory(sockets)
                .option(ChannelOption.RECVBUF_ALLOCATOR, new FixedRecvByteBufAllocator(datagram.length))
                .option(ChannelOption.SO_RCVBUF, 1 << 20)
                .handler(new Reader(reader));
        return Transport.bound(bootstrap.bind(address), address, "--listen");
    }

    /** Counts a datagram, copies it into the buffer, and returns its length. */
    private int take(DatagramPacket packet) {
        context.meters().count(Metric.DATAGRAMS_RECEIVED);
        int length = packet.content().readableBytes();
        packet.content().readBytes(datagram, 0, length);
        return length;
    }

    private void readReply(DatagramPacket packet, PlantCodec messages) {
        PlantCodec.Result result = messages.decode(datagram, take(packet));
        Rejection reason = result.rejection();
        if (reason != null) {
            reject(reason, packet.sender());
        }
        if (reason == null || reason == Rejection.KEY) {
            drive((role, nowNs) -> role.receive(result.reply(), reason == null, nowNs));
        }
    }

    private void read(DatagramPacket packet) {
        Decoded decoded = codec.decode(datagram, take(packet));
        if (decoded instanceof Decoded.Accepted accepted) {
            arrival.packet = accepted.packet();
            arrival.sender = packet.sender();
            drive(arrival);
        } else if (decoded instanceof Decoded.Unauthentic unauthentic) {
            reject(Rejection.KEY, packet.sender());
            drive((role, nowNs) -> role.unauthentic(unauthentic.packet(), packet.sender(), nowNs));
        } else if (decoded instanceof Decoded.Rejected rejected) {
            reject(rejected.reason(), packet.sender());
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
                pacer.poll(nowNs, eagerNs);
            }
            for (PlantRequest next = machine.outbox().pollForPlant();
                    next != null;
                    next = machine.outbox().pollForPlant()) {
                PlantSocket socket = requireNonNull(plant);
                send(socket.channel(), socket.codec().encode(next), socket.address());
                pacer.poll(nowNs, eagerNs);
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
        Channel socket = requireNonNull(towards.getOrDefault(outgoing.packet().getReceiver(), listening));
        send(socket, codec.encode(outgoing.packet()), outgoing.to());
    }

    private void send(Channel socket, byte[] bytes, InetSocketAddress to) {
        if (!socket.isWritable()) {
            context.meters().count(Metric.SEND_FAILURES);
            return;
        }

        ByteBuf content = socket.alloc().directBuffer(bytes.length).writeBytes(bytes);
        context.meters().count(Metric.DATAGRAMS_SENT);
        socket.writeAndFlush(new DatagramPacket(content, to)).addListener(countFailure);
    }

    private void countFailure(ChannelFuture write) {
        if (!write.isSuccess()) {
            context.meters().count(Metric.SEND_FAILURES);
            if (!loggedSendFailure) {
                loggedSendFailure = true;
                context.log()
                        .accept("could not send a datagram (" + write.cause().getMessage()
                                + "); more are only counted");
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

    private final class Reader extends SimpleChannelInboundHandler<DatagramPacket> {
        private final Consumer<DatagramPacket> reader;

        Reader(Consumer<DatagramPacket> reader) {
            this.reader = reader;
        }

        @Override
        protected void channelRead0(ChannelHandlerContext handler, DatagramPacket packet) {
            reader.accept(packet);
        }

        @Override
        public void exceptionCaught(ChannelHandlerContext handler, Throwable cause) {
            // What a datagram socket raises is a notice about an earlier send, such as an unreachable port.
            context.meters().count(Metric.SEND_FAILURES);
        }
    }
}
