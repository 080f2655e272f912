package dev.holdoff.node.net;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufAllocator;
import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.DefaultMaxMessagesRecvByteBufAllocator;
import io.netty.channel.EventLoop;
import io.netty.channel.socket.DatagramChannel;
import io.netty.channel.socket.DatagramPacket;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.function.Consumer;

/**
 * A Netty event loop with datagram channels and one deadline. It handles one datagram at a time, so all its channels share one
 * buffer for reading and one for writing, and no datagram takes a buffer from a pool.
 */
public final class UdpLoop implements AutoCloseable {
    private static final int MAX_DATAGRAM_BYTES = 1 << 16;
    private static final int RECEIVE_BUFFER_BYTES = 4 << 20;

    /** Takes a datagram, whose bytes last only for the call. */
    public interface Receiver {
        void receive(DatagramPacket datagram, DatagramChannel replyFrom);
    }

    private final Transport transport = Transport.best();
    private final Pacer pacer;
    private final EventLoop thread;
    private final Consumer<Throwable> onFault;
    private final ByteBuf incoming = newBuffer();
    private ByteBuf outgoing = newBuffer();

    /** Starts the thread. {@code onFault} hears of whatever a receiver throws. */
    public UdpLoop(String name, Runnable onDeadline, Consumer<Throwable> onFault) {
        this.onFault = onFault;
        pacer = new Pacer(transport, System::nanoTime, Thread::yield, onDeadline);
        thread = transport.loop(name, pacer).next();
        pacer.attach(thread);
    }

    private static ByteBuf newBuffer() {
        return Unpooled.wrappedBuffer(ByteBuffer.allocateDirect(MAX_DATAGRAM_BYTES));
    }

    public EventLoop thread() {
        return thread;
    }

    public Pacer pacer() {
        return pacer;
    }

    /** Opens a channel for talking to one address. It is not connected, so a peer that is down raises no errors. */
    public DatagramChannel reach(InetSocketAddress target, Receiver receiver) throws IOException {
        return bind(Addresses.facing(target), channel -> {}, receiver);
    }

    /** Opens a channel, with options that {@code setUp} may change. */
    DatagramChannel bind(InetSocketAddress address, Consumer<DatagramChannel> setUp, Receiver receiver)
            throws IOException {
        DatagramChannel channel;
        try {
            channel = transport.datagramChannel(address);
        } catch (RuntimeException noSocket) {
            throw failure(noSocket);
        }
        channel.config().setReceiveBufferSize(RECEIVE_BUFFER_BYTES).setRecvByteBufAllocator(new SharedBuffer());
        setUp.accept(channel);
        channel.pipeline().addLast(reader(channel, receiver));
        // On the loop's own thread, both steps are done when they return.
        ChannelFuture step = thread.register(channel).awaitUninterruptibly();
        step = step.isSuccess() ? channel.bind(address).awaitUninterruptibly() : step;
        if (!step.isSuccess()) {
            var unused = channel.close();
            throw failure(step.cause());
        }
        return channel;
    }

    private static IOException failure(Throwable thrown) {
        return thrown.getCause() == null ? new IOException(thrown.getMessage(), thrown) : failure(thrown.getCause());
    }

    /** Sends a datagram at once. Only the loop's thread may call this. */
    public void send(DatagramChannel channel, byte[] datagram, InetSocketAddress to) throws IOException {
        if (channel.bytesBeforeUnwritable() <= channel.config().getWriteBufferHighWaterMark()) {
            // Netty would queue it without limit, and so add a delay that nobody asked for.
            throw new IOException("the socket's send buffer is full");
        }
        ChannelFuture sent = channel.writeAndFlush(
                new DatagramPacket(outgoing.clear().writeBytes(datagram).retain(), to));
        if (!sent.isDone()) {
            // This one datagram waits for room in the socket, and keeps the buffer.
            outgoing = newBuffer();
        } else if (!sent.isSuccess()) {
            throw failure(sent.cause());
        }
    }

    /** Closes the channels too. */
    @Override
    public void close() {
        Transport.shutDown(thread.parent());
    }

    private ChannelHandler reader(DatagramChannel channel, Receiver receiver) {
        return new ChannelInboundHandlerAdapter() {
            @Override
            public void channelRead(ChannelHandlerContext handler, Object message) {
                DatagramPacket datagram = (DatagramPacket) message;
                receiver.receive(datagram, channel);
                datagram.release();
            }

            @Override
            public void exceptionCaught(ChannelHandlerContext handler, Throwable cause) {
                // What a datagram socket itself raises is a notice about an earlier send, such as an unreachable port.
                if (!(cause instanceof IOException)) {
                    onFault.accept(cause);
                }
            }
        };
    }

    /** Reads one datagram from each ready channel in each turn of the loop. */
    private final class SharedBuffer extends DefaultMaxMessagesRecvByteBufAllocator {
        @Override
        public ExtendedHandle newHandle() {
            return new MaxMessageHandle() {
                @Override
                public ByteBuf allocate(ByteBufAllocator unused) {
                    return incoming.clear().retain();
                }

                @Override
                public int guess() {
                    return MAX_DATAGRAM_BYTES;
                }
            };
        }
    }
}
