package dev.holdoff.node.net;

import static java.util.Objects.requireNonNull;

import io.netty.channel.IoEvent;
import io.netty.channel.IoEventLoop;
import io.netty.channel.IoRegistration;
import io.netty.channel.epoll.EpollIoHandle;
import io.netty.channel.epoll.EpollIoOps;
import io.netty.channel.nio.NioIoOps;
import io.netty.channel.nio.NioSelectableChannelIoHandle;
import io.netty.channel.unix.FileDescriptor;
import java.io.IOException;
import java.lang.reflect.Method;
import java.net.Inet4Address;
import java.net.InetSocketAddress;
import java.net.StandardProtocolFamily;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.nio.channels.SelectionKey;
import org.jspecify.annotations.Nullable;

/**
 * A datagram socket that a Netty event loop watches, but that is read and written directly. A pipeline and pooled buffers would
 * take longer than the rest of a tick, and allocate on each datagram.
 */
final class PlainSocket {
    /** Epoll needs a socket's descriptor. The JDK tells it only under the launcher's --add-exports. */
    private static final @Nullable Method DESCRIPTOR = descriptor();

    private final DatagramChannel channel;
    private final ByteBuffer buffer = ByteBuffer.allocateDirect(1 << 16);
    private int length;

    PlainSocket(InetSocketAddress address) throws IOException {
        channel = DatagramChannel.open(
                address.getAddress() instanceof Inet4Address
                        ? StandardProtocolFamily.INET
                        : StandardProtocolFamily.INET6);
        try {
            channel.setOption(StandardSocketOptions.SO_RCVBUF, 1 << 20)
                    .bind(address)
                    .configureBlocking(false);
        } catch (IOException e) {
            channel.close();
            throw e;
        }
    }

    private static @Nullable Method descriptor() {
        try {
            Method method = Class.forName("sun.nio.ch.SelChImpl").getMethod("getFDVal");
            return method.trySetAccessible() ? method : null;
        } catch (ReflectiveOperationException e) {
            return null;
        }
    }

    /** Returns the best transport that can watch these sockets. */
    static Transport transport() {
        return DESCRIPTOR == null ? Transport.NIO : Transport.best();
    }

    /** Has the loop call the reader whenever a datagram waits, and close the socket when it shuts down. */
    @SuppressWarnings("try") // It is Netty's handle whose close() declares any exception.
    void watch(IoEventLoop loop, Runnable reader) {
        if (transport() == Transport.EPOLL) {
            loop.register(new EpollWatch(reader)).syncUninterruptibly().getNow().submit(EpollIoOps.EPOLLIN);
        } else {
            IoRegistration watched = loop.register(new NioSelectableChannelIoHandle<>(channel) {
                        @Override
                        protected void handle(DatagramChannel ready, SelectionKey key) {
                            reader.run();
                        }
                    })
                    .syncUninterruptibly()
                    .getNow();
            loop.execute(() -> watched.submit(NioIoOps.READ));
        }
    }

    InetSocketAddress address() {
        return (InetSocketAddress) channel.socket().getLocalSocketAddress();
    }

    /** Takes a datagram, as far as it fits. Returns its sender, or null if none waits. */
    @Nullable
    InetSocketAddress receive(byte[] into) throws IOException {
        InetSocketAddress from = (InetSocketAddress) channel.receive(buffer.clear());
        if (from != null) {
            length = Math.min(buffer.position(), into.length);
            buffer.get(0, into, 0, length);
        }
        return from;
    }

    /** Returns the length of the datagram that was taken last. */
    int length() {
        return length;
    }

    /** Returns false if the socket's buffer is full. */
    boolean send(byte[] datagram, InetSocketAddress to) throws IOException {
        if (datagram.length > buffer.capacity()) {
            throw new IOException("message too long");
        }
        return channel.send(buffer.clear().put(datagram).flip(), to) > 0;
    }

    private final class EpollWatch implements EpollIoHandle {
        private final Runnable reader;
        private final FileDescriptor descriptor;

        EpollWatch(Runnable reader) {
            this.reader = reader;
            try {
                descriptor = new FileDescriptor((int) requireNonNull(DESCRIPTOR).invoke(channel));
            } catch (ReflectiveOperationException e) {
                throw new LinkageError("the JDK does not tell a socket's descriptor", e);
            }
        }

        @Override
        public FileDescriptor fd() {
            return descriptor;
        }

        @Override
        public void handle(IoRegistration registration, IoEvent event) {
            reader.run();
        }

        @Override
        public void close() throws IOException {
            channel.close();
        }
    }
}
