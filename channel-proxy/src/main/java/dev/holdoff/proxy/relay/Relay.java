package dev.holdoff.proxy.relay;

import dev.holdoff.loop.event.Event;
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
    static final int RECEIVE_BUFFER_BYTES = 4 << 20;

    /** How many datagrams one socket may bring before the others get their turn. */
    private static final int BATCH = 64;

    /** Where datagrams go, and how many clients may each keep a socket for how long. */
    public record Settings(InetSocketAddress listen, InetSocketAddress target, int maxClients, Duration idle) {}

    private static final class Client {
        final Front.Caller caller;
        final DatagramChannel upstream;
        long activeNs;

        Client(Front.Caller caller, DatagramChannel upstream) {
            this.caller = caller;
            this.upstream = upstream;
        }
    }

    private final Settings settings;
    private final Link there;
    private final @Nullable Link back;
    private final RelayMeters meters;
    private final Selector selector = Selector.open();
    private final Front front;
    private final Map<Front.Caller, Client> clients = new HashMap<>();
    private final ByteBuffer datagram = ByteBuffer.allocateDirect(1 << 16);
    private final long originNs = System.nanoTime();
    private volatile boolean stopping;

    /** Starts to listen. Replies pass freely if they are given no link. */
    public Relay(Settings settings, Link there, @Nullable Link back) throws IOException {
        this.settings = settings;
        this.there = there;
        this.back = back;
        meters = new RelayMeters(there);
        try {
            front = new Front(settings.listen(), selector);
        } catch (IOException e) {
            selector.close();
            throw e;
        }
    }

    public InetSocketAddress address() {
        return front.address();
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
            serveStrays();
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
        DatagramChannel ready = (DatagramChannel) key.channel();
        try {
            for (int i = 0; i < BATCH; i++) {
                if (!(client == null ? serveClient(front.receive(ready, datagram.clear())) : serveTarget(client))) {
                    return;
                }
            }
        } catch (IOException noticeAboutAnEarlierSend) {
            // What else is waiting makes the socket ready again.
        }
    }

    private void serveStrays() {
        for (int i = 0; i < BATCH; i++) {
            if (!serveClient(front.receiveStray(datagram.clear()))) {
                return;
            }
        }
        // More may be waiting, and no socket in the selector says so.
        selector.wakeup();
    }

    /** Forwards the datagram that was just read, and returns whether there was one. */
    private boolean serveClient(Front.@Nullable Caller from) {
        if (from == null) {
            return false;
        }
        datagram.flip();
        forward(from, nowNs());
        return true;
    }

    /** Takes a reply for a client, and returns whether there was one. */
    private boolean serveTarget(Client client) throws IOException {
        SocketAddress from = client.upstream.receive(datagram.clear());
        if (from == null) {
            return false;
        }
        datagram.flip();
        if (from.equals(settings.target())) {
            reply(client, nowNs());
        } else {
            meters.toClients.refused.increment();
        }
        return true;
    }

    private void forward(Front.Caller from, long nowNs) {
        Client client = clients.containsKey(from) ? clients.get(from) : admit(from);
        if (client == null) {
            meters.toTarget.refused.increment();
            return;
        }
        client.activeNs = nowNs;
        if (there.drops(nowNs)) {
            meters.toTarget.dropped.increment();
        } else {
            count(send(client.upstream, datagram, settings.target()), meters.toTarget);
        }
    }

    private void reply(Client client, long nowNs) {
        client.activeNs = nowNs;
        if (back != null && back.drops(nowNs)) {
            meters.toClients.dropped.increment();
        } else {
            count(front.reply(client.caller, datagram), meters.toClients);
        }
    }

    private static void count(boolean sent, RelayMeters.Direction counts) {
        (sent ? counts.forwarded : counts.failed).increment();
    }

    /** Returns whether the datagram has left. */
    static boolean send(DatagramChannel socket, ByteBuffer datagram, SocketAddress to) {
        try {
            socket.send(datagram, to);
            return !datagram.hasRemaining();
        } catch (IOException e) {
            return false;
        }
    }

    private @Nullable Client admit(Front.Caller caller) {
        if (clients.size() >= settings.maxClients()) {
            return null;
        }
        try {
            Client client = new Client(caller, open(settings.target()));
            try {
                // Not connected, since JDK 17 would then send no empty datagram.
                client.upstream
                        .bind(Addresses.facing(settings.target()))
                        .register(selector, SelectionKey.OP_READ, client);
            } catch (IOException noPort) {
                client.upstream.close();
                throw noPort;
            }
            clients.put(caller, client);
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
            clients.remove(client.caller);
            client.upstream.close();
        }
        meters.clients.set(clients.size());
    }

    private long nowNs() {
        return System.nanoTime() - originNs;
    }

    static DatagramChannel open(InetSocketAddress facing) throws IOException {
        DatagramChannel socket = DatagramChannel.open(
                facing.getAddress() instanceof Inet4Address
                        ? StandardProtocolFamily.INET
                        : StandardProtocolFamily.INET6);
        socket.setOption(StandardSocketOptions.SO_RCVBUF, RECEIVE_BUFFER_BYTES).configureBlocking(false);
        return socket;
    }

    @Override
    public void close() throws IOException {
        front.close();
        selector.close();
        for (Client client : clients.values()) {
            client.upstream.close();
        }
    }
}
