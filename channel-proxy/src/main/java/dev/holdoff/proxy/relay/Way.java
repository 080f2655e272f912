package dev.holdoff.proxy.relay;

import java.nio.ByteBuffer;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** One direction of the relay: its link, and the datagrams that wait out their delay. Each is counted under one fate. */
final class Way {
    static final long NEVER = Long.MAX_VALUE;
    static final int MAX_BYTES = 32 << 20;

    private record Held(long dueNs, long number, ByteBuffer bytes, Predicate<ByteBuffer> send) {}

    private final PriorityQueue<Held> queue =
            new PriorityQueue<>(Comparator.comparingLong(Held::dueNs).thenComparingLong(Held::number));
    private final @Nullable Link link;
    private final int maxDatagrams;
    private final RelayMeters.Direction counts;
    private long queued;
    private int bytes;

    /** Without a link, datagrams pass freely. */
    Way(@Nullable Link link, int maxDatagrams, RelayMeters.Direction counts) {
        this.link = link;
        this.maxDatagrams = maxDatagrams;
        this.counts = counts;
    }

    /**
     * Drops a datagram, sends it, or keeps a copy for later. Returns when it is done with it.
     *
     * @param send tells whether the datagram has left
     */
    long take(ByteBuffer datagram, long nowNs, Predicate<ByteBuffer> send) {
        long delayNs = link == null ? 0 : link.carry(nowNs);
        if (delayNs == Link.DROPPED) {
            counts.dropped.increment();
        } else if (delayNs == 0) {
            count(send.test(datagram));
        } else if (queue.size() >= maxDatagrams || datagram.remaining() > MAX_BYTES - bytes) {
            counts.queueFull.increment();
        } else {
            ByteBuffer copy =
                    ByteBuffer.allocate(datagram.remaining()).put(datagram).flip();
            queue.add(new Held(nowNs + delayNs, queued++, copy, send));
            bytes += copy.capacity();
            counts.held.set(queue.size());
            return nowNs + delayNs;
        }
        return nowNs;
    }

    /** Returns when the next datagram is due, or {@link #NEVER}. */
    long dueNs() {
        return queue.isEmpty() ? NEVER : queue.element().dueNs();
    }

    /** Sends the datagrams that are due, through a buffer that sockets can take. */
    void release(long nowNs, ByteBuffer buffer) {
        while (dueNs() <= nowNs) {
            Held held = queue.remove();
            bytes -= held.bytes().capacity();
            counts.held.set(queue.size());
            count(held.send().test(buffer.clear().put(held.bytes()).flip()));
        }
    }

    /** Gives up the datagrams that are not yet due. To send them early would be a delay that nobody asked for. */
    void abandon() {
        counts.abandoned.increment(queue.size());
        queue.clear();
        bytes = 0;
        counts.held.set(0);
    }

    void catchUp(long nowNs) {
        if (link != null) {
            link.catchUp(nowNs);
        }
    }

    private void count(boolean sent) {
        (sent ? counts.forwarded : counts.failed).increment();
    }
}
