package dev.holdoff.node.net;

import io.netty.bootstrap.Bootstrap;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFactory;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelOption;
import io.netty.channel.DefaultSelectStrategyFactory;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.FixedRecvByteBufAllocator;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.epoll.EpollChannelOption;
import io.netty.channel.socket.DatagramPacket;
import java.net.BindException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * A socket on 0.0.0.0 or [::] that tells to which address each datagram was sent. The JDK has no call for that, and Netty
 * has one for IPv4 on Linux. Netty reads on a thread of its own, and one other thread takes the datagrams.
 */
public final class WildcardSocket implements AutoCloseable {
    private static final int MAX_WAITING = 64;
    private static final int MAX_DATAGRAM_BYTES = 1 << 16;

    /** More than a receive buffer holds, so that one turn of the event loop empties it. */
    private static final int READS_PER_TURN = 1 << 16;

    /** Who sent a datagram and, if that is known, to which address. */
    public record Route(InetSocketAddress from, @Nullable InetAddress to) {}

    private sealed interface Waiting {}

    private record Arrival(Route route, ByteBuffer bytes) implements Waiting {}

    private record Action(Runnable task) implements Waiting {}

    private final BlockingQueue<Waiting> waiting = new ArrayBlockingQueue<>(MAX_WAITING);
    private final Runnable wake;
    private final EventLoopGroup loop;
    private final Channel socket;
    private volatile boolean closed;

    /** Starts to listen, and calls {@code wake} whenever there is something to {@link #receive}. */
    public WildcardSocket(InetSocketAddress address, int receiveBufferBytes, Runnable wake) throws BindException {
        this.wake = wake;
        Transport transport = Transport.best();
        loop = transport.loop("wildcard", DefaultSelectStrategyFactory.INSTANCE.newSelectStrategy());
        ChannelFactory<Channel> sockets = () -> transport.datagramChannel(address);
        Bootstrap bootstrap = new Bootstrap()
                .group(loop)
                .channelFactory(sockets)
                .option(
                        ChannelOption.RECVBUF_ALLOCATOR,
                        new FixedRecvByteBufAllocator(MAX_DATAGRAM_BYTES).maxMessagesPerRead(READS_PER_TURN))
                .option(ChannelOption.SO_RCVBUF, receiveBufferBytes)
                .handler(new Reader());
        if (transport == Transport.EPOLL) {
            bootstrap.option(EpollChannelOption.IP_RECVORIGDSTADDR, true);
        }
        try {
            socket = Transport.bound(bootstrap.bind(address), address, "--listen");
        } catch (BindException e) {
            Transport.shutDown(loop);
            throw e;
        }
    }

    public InetSocketAddress address() {
        return (InetSocketAddress) socket.localAddress();
    }

    /** Says whether other sockets may be bound to this port. */
    public void sharePort(boolean shared) {
        socket.config().setOption(ChannelOption.SO_REUSEADDR, shared);
    }

    /** Puts a datagram into the buffer, or returns null if none is waiting. */
    public @Nullable Route receive(ByteBuffer datagram) {
        for (Waiting next = waiting.poll(); next != null; next = waiting.poll()) {
            if (next instanceof Arrival arrival) {
                datagram.put(arrival.bytes());
                return arrival.route();
            }
            ((Action) next).task().run();
        }
        return null;
    }

    /** Has {@link #receive} run a task once it has given out all that has reached the socket by now. */
    public void afterBacklog(Runnable task) {
        // What a task schedules runs in the loop's next turn, after the socket has been read.
        loop.execute(() -> {
            var unused = loop.schedule(() -> hand(new Action(task)), 0, TimeUnit.NANOSECONDS);
        });
    }

    /** Sends from the address that the route prefers. Returns false if earlier datagrams are still waiting to leave. */
    public boolean send(ByteBuffer datagram, InetSocketAddress to) {
        if (!socket.isWritable()) {
            return false;
        }
        var unused = socket.writeAndFlush(new DatagramPacket(Unpooled.copiedBuffer(datagram), to));
        return true;
    }

    /** Waits for room, so that an overload shows among the socket's overflows like any other. */
    private void hand(Waiting next) {
        try {
            while (!closed && !waiting.offer(next, 10, TimeUnit.MILLISECONDS)) {
                wake.run();
            }
            wake.run();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public void close() {
        closed = true;
        Transport.shutDown(loop);
    }

    private final class Reader extends SimpleChannelInboundHandler<DatagramPacket> {
        @Override
        protected void channelRead0(ChannelHandlerContext handler, DatagramPacket packet) {
            InetAddress to = packet.recipient().getAddress();
            hand(new Arrival(
                    new Route(packet.sender(), to.isAnyLocalAddress() ? null : to),
                    ByteBuffer.wrap(ByteBufUtil.getBytes(packet.content()))));
        }

        @Override
        public void exceptionCaught(ChannelHandlerContext handler, Throwable cause) {
            // What a datagram socket raises is a notice about an earlier send, such as an unreachable port.
        }
    }
}
