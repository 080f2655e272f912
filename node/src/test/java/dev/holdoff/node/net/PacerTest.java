package dev.holdoff.node.net;

import static org.assertj.core.api.Assertions.assertThat;

import io.netty.channel.DefaultEventLoop;
import io.netty.channel.SelectStrategy;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** A sensor that shares its core, under a fake clock. */
class PacerTest {
    private static final long PERIOD_NS = 5_000_000;

    private long clockNs;
    private long awayNs;
    private boolean flooded;
    private int sleeps;
    private long firedNs;

    private final Pacer pacer =
            new Pacer(Transport.EPOLL, () -> clockNs += 1000, () -> clockNs += awayNs, () -> firedNs = clockNs);
    private final DefaultEventLoop loop = new DefaultEventLoop();

    @AfterEach
    void end() {
        Transport.shutDown(loop);
    }

    @Test
    void onAQuietCoreItNeverSleepsAndAFloodDoesNotStopItsClock() throws Exception {
        assertThat(tick()).isBetween(0L, 10_000L);
        flooded = true;
        assertThat(tick()).isBetween(256_000L, 300_000L);
        assertThat(sleeps).isZero();
    }

    @Test
    void onACrowdedCoreItSleepsAndDoesNotGiveWayJustBeforeATick() throws Exception {
        awayNs = 3_000_000;
        assertThat(tick()).isGreaterThan(500_000);
        for (int i = 0; i < 10; i++) {
            tick();
        }

        assertThat(tick()).isBetween(0L, 10_000L);
        assertThat(sleeps).isPositive();
    }

    /** Sends, waits for the next tick, and returns how late that began. */
    private long tick() throws Exception {
        long nowNs = pacer.nowNs();
        long dueNs = clockNs + PERIOD_NS;
        pacer.attach(loop);
        Polling polling = new Polling(2 * PERIOD_NS, Long.MAX_VALUE, true);
        pacer.sent(nowNs, polling);
        pacer.wakePunctuallyAt(nowNs + PERIOD_NS, polling);
        for (firedNs = 0; firedNs == 0; ) {
            if (pacer.calculateStrategy(() -> flooded ? 1 : 0, false) == SelectStrategy.SELECT && firedNs == 0) {
                sleeps++;
                clockNs = dueNs - Transport.EPOLL.leadNs;
            }
        }
        return firedNs - dueNs;
    }
}
