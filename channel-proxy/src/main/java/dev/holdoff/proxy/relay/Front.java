package dev.holdoff.proxy.relay;

import static java.util.Objects.requireNonNull;

import dev.holdoff.node.net.Addresses;
import dev.holdoff.node.net.WildcardSocket;
import java.io.IOException;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * The sockets on which clients reach the relay. A client takes a reply only from the address that it sent to, but a socket
 * on 0.0.0.0 or [::] sends from whichever address the route prefers. So each of the host's addresses gets a socket of its
 * own on the same port. The wildcard socket gets only the first datagrams to an address that is new, or that no interface
 * lists, such as 127.0.1.1.
 */
final class Front implements AutoCloseable {
    /** All of 127.0.0.0/8 is local, so there must be a limit. */
    private static final int MAX_ADDRESSES = 1024;

    private static final long RESCAN_NS = TimeUnit.SECONDS.toNanos(1);

    /** A client, and the socket from which it expects its replies. Null stands for the wildcard socket. */
    record Caller(InetSocketAddress address, @Nullable DatagramChannel socket) {}

    private final Selector selector;
    private final InetSocketAddress address;
    private final @Nullable WildcardSocket wildcard;
    private final Map<InetAddress, DatagramChannel> byAddress = new HashMap<>();
    private long scannedNs;

    Front(InetSocketAddress listen, Selector selector) throws IOException {
        this.selector = selector;
        if (listen.getAddress().isAnyLocalAddress()) {
            wildcard = new WildcardSocket(listen, Relay.RECEIVE_BUFFER_BYTES, selector::wakeup);
            address = wildcard.address();
            scan(wildcard);
            return;
        }
        wildcard = null;
        DatagramChannel only = Relay.open(listen);
        try {
            only.bind(listen).register(selector, SelectionKey.OP_READ);
        } catch (IOException e) {
            only.close();
            throw Addresses.unavailable(listen, e, "--listen");
        }
        address = (InetSocketAddress) only.getLocalAddress();
        byAddress.put(listen.getAddress(), only);
    }

    InetSocketAddress address() {
        return address;
    }

    /** Reads a datagram from a socket that the selector has chosen, or returns null if none is waiting. */
    @Nullable
    Caller receive(DatagramChannel ready, ByteBuffer datagram) throws IOException {
        InetSocketAddress from = (InetSocketAddress) ready.receive(datagram);
        return from == null ? null : new Caller(from, ready);
    }

    /** Reads a datagram from the wildcard socket, which only wakes the selector. Returns null if none is waiting. */
    @Nullable
    Caller receiveStray(ByteBuffer datagram) {
        if (wildcard == null) {
            return null;
        }
        WildcardSocket.Route route = wildcard.receive(datagram);
        if (route == null) {
            return null;
        }
        InetAddress destination = route.to();
        if (destination != null) {
            add(wildcard, destination);
            return new Caller(route.from(), byAddress.get(destination));
        }
        if (System.nanoTime() - scannedNs >= RESCAN_NS) {
            scan(wildcard);
        }
        return new Caller(route.from(), null);
    }

    /** Returns whether the reply has left. */
    boolean reply(Caller caller, ByteBuffer datagram) {
        DatagramChannel socket = caller.socket();
        return socket == null
                ? requireNonNull(wildcard).send(datagram, caller.address())
                : Relay.send(socket, datagram, caller.address());
    }

    private void scan(WildcardSocket wildcardSocket) {
        scannedNs = System.nanoTime();
        boolean onlyIpv4 = address.getAddress() instanceof Inet4Address;
        try {
            NetworkInterface.networkInterfaces()
                    .flatMap(NetworkInterface::inetAddresses)
                    .filter(host -> !onlyIpv4 || host instanceof Inet4Address)
                    .forEach(host -> add(wildcardSocket, host));
        } catch (SocketException noInterfaces) {
            // The wildcard socket serves until there are some.
        }
    }

    private void add(WildcardSocket wildcardSocket, InetAddress host) {
        if (byAddress.containsKey(host) || byAddress.size() >= MAX_ADDRESSES) {
            return;
        }
        // The port is shared only for this moment, so that a second relay still finds it taken.
        wildcardSocket.sharePort(true);
        try {
            SelectionKey key = bindShared(new InetSocketAddress(host, address.getPort()));
            byAddress.put(host, (DatagramChannel) key.channel());
            // Datagrams that the wildcard socket already has must not be overtaken.
            wildcardSocket.afterBacklog(() -> key.interestOps(SelectionKey.OP_READ));
        } catch (IOException notUsableYet) {
            // As with an IPv6 address that is still being checked for duplicates. Its datagrams bring another try.
        } finally {
            wildcardSocket.sharePort(false);
        }
    }

    private SelectionKey bindShared(InetSocketAddress local) throws IOException {
        DatagramChannel socket = Relay.open(local);
        try {
            return socket.setOption(StandardSocketOptions.SO_REUSEADDR, true)
                    .bind(local)
                    .setOption(StandardSocketOptions.SO_REUSEADDR, false)
                    .register(selector, 0);
        } catch (IOException e) {
            socket.close();
            throw e;
        }
    }

    @Override
    public void close() throws IOException {
        if (wildcard != null) {
            wildcard.close();
        }
        for (DatagramChannel socket : byAddress.values()) {
            socket.close();
        }
    }
}
