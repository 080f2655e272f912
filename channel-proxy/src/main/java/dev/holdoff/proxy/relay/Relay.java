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
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Forwards datagrams unchanged between clients and a target, on one thread. It uses the JDK's sockets, which have no queue
 * for writes: a datagram leaves when its delay is over or is counted as failed.
 */
public final class Relay implements AutoCloseable {
    private static final long HOUSEKEEPING_MS = 100;
    static final int RECEIVE_BUFFER_BYTES = 4 << 20;

    /** How many datagrams one socket may bring before the others get their turn. */
    private static final int BATCH = 64;

    /** A selector sleeps for whole milliseconds and wakes late, so it is asked to wake at least this early. */
    private static final long SELECT_LEAD_NS = 300_000;

    /** The rest of a wait passes in naps, with a look at the sockets between them. Each takes about twice this. */
    private static final long NAP_NS = 50_000;

    /** So shortly before a datagram is due, even a nap could end too late. */
    private static final long POLL_NS = 150_000;

    /** After a held datagram has left, the relay stays awake this long, since waking for the reply would add to the delay. */
    private static final long REPLY_NS = 200_000;

    /**
     * Where datagrams go, and how many clients may each keep a socket for how long.
     *
     * @param maxHeld how many datagrams can wait out their delay in each direction
     */
    public record Settings(
            InetSocketAddress listen, InetSocketAddress target, int maxClients, Duration idle, int maxHeld) {}

    private static final class Client {
        final Front.Caller caller;
        final DatagramChannel upstream;
        long activeNs;

        Client(Front.Caller caller, DatagramChannel upstream) {
            this.caller = caller;
            this.upstream = upstream;
        }

        /** A client is not idle while one of its datagrams is held. */
        void activeUntil(long timeNs) {
            activeNs = Math.max(activeNs, timeNs);
        }
    }

    private final Settings settings;
    private final Link there;
    private final Way toTarget;
    private final Way toClients;
    private final RelayMeters meters;
    private final Selector selector = Selector.open();
    private final Front front;
    private final Map<Front.Caller, Client> clients = new HashMap<>();
    private final ByteBuffer datagram = ByteBuffer.allocateDirect(1 << 16);
    private final long originNs = System.nanoTime();
    private long awakeUntilNs;
    private volatile boolean stopping;

    /** Starts to listen. Replies pass freely if they are given no link. */
    public Relay(Settings settings, Link there, @Nullable Link back) throws IOException {
        this.settings = settings;
        this.there = there;
        meters = new RelayMeters(there);
        toTarget = new Way(there, settings.maxHeld(), meters.toTarget);
        toClients = new Way(back, settings.maxHeld(), meters.toClients);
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

    /** Forwards until {@link #stop}. What is still held then counts as abandoned. */
    public void run() throws IOException {
        Consumer<SelectionKey> serve = this::serve;
        for (long tidiedNs = 0; !stopping; ) {
            await(serve);
            release();
            serveStrays();
            if (nowNs() - tidiedNs >= TimeUnit.MILLISECONDS.toNanos(HOUSEKEEPING_MS)) {
                tidiedNs = nowNs();
                tidy(tidiedNs);
            }
        }
        release();
        toTarget.abandon();
        toClients.abandon();
    }

    /** Serves the sockets that are ready, and waits for one no longer than the next held datagram allows. */
    private void await(Consumer<SelectionKey> serve) throws IOException {
        long leftNs = Math.min(toTarget.dueNs(), toClients.dueNs()) - nowNs();
        long sleepMs = TimeUnit.NANOSECONDS.toMillis(leftNs - SELECT_LEAD_NS);
        if (leftNs <= POLL_NS) {
            awakeUntilNs = nowNs() + leftNs + REPLY_NS;
        }
        if (nowNs() < awakeUntilNs) {
            selector.selectNow(serve);
        } else if (sleepMs > 0) {
            selector.select(serve, Math.min(sleepMs, HOUSEKEEPING_MS));
        } else if (selector.selectNow(serve) == 0) {
            LockSupport.parkNanos(NAP_NS);
        }
    }

    private void release() {
        long nowNs = nowNs();
        toTarget.release(nowNs, datagram);
        toClients.release(nowNs, datagram);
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
                release();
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
        client.activeUntil(toTarget.take(datagram, nowNs, bytes -> send(client.upstream, bytes, settings.target())));
    }

    private void reply(Client client, long nowNs) {
        client.activeUntil(toClients.take(datagram, nowNs, bytes -> front.reply(client.caller, bytes)));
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
        toTarget.catchUp(nowNs);
        toClients.catchUp(nowNs);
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
