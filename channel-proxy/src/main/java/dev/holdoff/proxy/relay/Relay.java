package dev.holdoff.proxy.relay;

import dev.holdoff.model.internal.Event;
import dev.holdoff.node.net.Addresses;
import java.io.IOException;
import java.net.Inet4Address;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.net.StandardProtocolFamily;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Forwards datagrams unchanged between clients and a target, on one thread. It uses the JDK's sockets, which have no queue
 * for writes: a datagram leaves at once or is counted as failed, and is never delivered late.
 */
public final class Relay implements AutoCloseable {
    private static final long HOUSEKEEPING_MS = 100;
    private static final int RECEIVE_BUFFER_BYTES = 4 << 20;

    /** How many datagrams one socket may bring before the others get their turn. */
    private static final int BATCH = 64;

    /** Where datagrams go, and how many clients may each keep a socket for how long. */
    public record Settings(InetSocketAddress listen, InetSocketAddress target, int maxClients, Duration idle) {}

    private static final class Client {
        final SocketAddress address;
        final DatagramChannel upstream;
        long activeNs;

        Client(SocketAddress address, DatagramChannel upstream) {
            this.address = address;
            this.upstream = upstream;
        }
    }

    private final Settings settings;
    private final Link there;
    private final @Nullable Link back;
    private final RelayMeters meters;
    private final Selector selector = Selector.open();
    private final DatagramChannel front;
    private final Map<SocketAddress, Client> clients = new HashMap<>();
    private final ByteBuffer datagram = ByteBuffer.allocateDirect(1 << 16);
    private final long originNs = System.nanoTime();
    private volatile boolean stopping;

    /** Starts to listen. Replies pass freely if they are given no link. */
    public Relay(Settings settings, Link there, @Nullable Link back) throws IOException {
        this.settings = settings;
        this.there = there;
        this.back = back;
        meters = new RelayMeters(there);
        front = open(settings.listen());
        try {
            front.bind(settings.listen()).register(selector, SelectionKey.OP_READ);
        } catch (IOException e) {
            front.close();
            throw Addresses.unavailable(settings.listen(), e, "--listen");
        }
    }

    public InetSocketAddress address() throws IOException {
        return (InetSocketAddress) front.getLocalAddress();
    }

    public RelayMeters meters() {
        return meters;
    }

    /** Takes an event for the way to the target. Any thread may call this. */
    public Event submit(Event request) {
        return there.submit(request, nowNs());
    }

    /** Forwards until {@link #stop}. */
    public void run() throws IOException {
        Consumer<SelectionKey> serve = this::serve;
        for (long tidiedNs = 0; !stopping; ) {
            selector.select(serve, HOUSEKEEPING_MS);
            if (nowNs() - tidiedNs >= TimeUnit.MILLISECONDS.toNanos(HOUSEKEEPING_MS)) {
                tidiedNs = nowNs();
                tidy(tidiedNs);
            }
        }
    }

    public void stop() {
        stopping = true;
    }

    private void serve(SelectionKey key) {
        Client client = (Client) key.attachment();
        for (int i = 0; i < BATCH; i++) {
            SocketAddress from;
            try {
                from = ((DatagramChannel) key.channel()).receive(datagram.clear());
            } catch (IOException noticeAboutAnEarlierSend) {
                return;
            }
            if (from == null) {
                return;
            }
            datagram.flip();
            if (client == null) {
                forward(from, nowNs());
            } else if (from.equals(settings.target())) {
                reply(client, nowNs());
            } else {
                meters.toClients.refused.increment();
            }
        }
    }

    private void forward(SocketAddress from, long nowNs) {
        Client client = clients.containsKey(from) ? clients.get(from) : admit(from);
        if (client == null) {
            meters.toTarget.refused.increment();
            return;
        }
        client.activeNs = nowNs;
        if (there.drops(nowNs)) {
            meters.toTarget.dropped.increment();
        } else {
            send(client.upstream, settings.target(), meters.toTarget);
        }
    }

    private void reply(Client client, long nowNs) {
        client.activeNs = nowNs;
        if (back != null && back.drops(nowNs)) {
            meters.toClients.dropped.increment();
        } else {
            send(front, client.address, meters.toClients);
        }
    }

    private void send(DatagramChannel socket, SocketAddress to, RelayMeters.Direction counts) {
        try {
            socket.send(datagram, to);
            (datagram.hasRemaining() ? counts.failed : counts.forwarded).increment();
        } catch (IOException e) {
            counts.failed.increment();
        }
    }

    private @Nullable Client admit(SocketAddress address) {
        if (clients.size() >= settings.maxClients()) {
            return null;
        }
        try {
            Client client = new Client(address, open(settings.target()));
            try {
                // Not connected, since JDK 17 would then send no empty datagram.
                client.upstream
                        .bind(Addresses.facing(settings.target()))
                        .register(selector, SelectionKey.OP_READ, client);
            } catch (IOException noPort) {
                client.upstream.close();
                throw noPort;
            }
            clients.put(address, client);
            meters.admitted.increment();
            meters.clients.set(clients.size());
            return client;
        } catch (IOException noSocket) {
            return null;
        }
    }

    private void tidy(long nowNs) throws IOException {
        there.catchUp(nowNs);
        if (back != null) {
            back.catchUp(nowNs);
        }
        List<Client> idle = clients.values().stream()
                .filter(client -> nowNs - client.activeNs > settings.idle().toNanos())
                .toList();
        if (!idle.isEmpty()) {
            meters.noteOverflows();
        }
        for (Client client : idle) {
            clients.remove(client.address);
            client.upstream.close();
        }
        meters.clients.set(clients.size());
    }

    private long nowNs() {
        return System.nanoTime() - originNs;
    }

    private static DatagramChannel open(InetSocketAddress facing) throws IOException {
        DatagramChannel socket = DatagramChannel.open(
                facing.getAddress() instanceof Inet4Address
                        ? StandardProtocolFamily.INET
                        : StandardProtocolFamily.INET6);
        socket.setOption(StandardSocketOptions.SO_RCVBUF, RECEIVE_BUFFER_BYTES).configureBlocking(false);
        return socket;
    }

    @Override
    public void close() throws IOException {
        selector.close();
        front.close();
        for (Client client : clients.values()) {
            client.upstream.close();
        }
    }
}
