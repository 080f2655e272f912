package dev.holdoff.sensor;

import static java.util.Objects.requireNonNull;

import dev.holdoff.loop.RunSettings;
import dev.holdoff.loop.medium.Bid;
import dev.holdoff.node.Context;
import dev.holdoff.node.Ending;
import dev.holdoff.node.Machine;
import dev.holdoff.node.Names;
import dev.holdoff.proto.Codec;
import dev.holdoff.proto.Rejection;
import dev.holdoff.proto.wire.Bids;
import dev.holdoff.proto.wire.Bundle;
import dev.holdoff.proto.wire.Grants;
import dev.holdoff.proto.wire.Packet;
import dev.holdoff.proto.wire.Role;
import dev.holdoff.proto.wire.Wish;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the loops of a medium on one tick, and carries their bids to the proxy. A tick begins once every loop has finished the last,
 * and goes on once the proxy has answered. A loop that is over asks for nothing.
 */
final class MediumLink {
    /** With a priority for each, so many bids still fit one datagram. */
    private static final int BIDS_A_DATAGRAM = 120;

    private final List<Sensor> sensors;
    private final RunSettings run;
    private final InetSocketAddress proxy;
    private final Context context;

    private final RetryTimer retry;
    private boolean awaitingGrants;
    private long tick;
    /** When the last loop ended its tick 0. */
    private long originNs = Machine.NEVER;

    private long deadlineNs;
    private @Nullable Ending failure;

    MediumLink(List<Sensor> sensors, RunSettings run, InetSocketAddress proxy, Context context) {
        this.sensors = sensors;
        this.run = run;
        this.proxy = proxy;
        this.context = context;

        retry = new RetryTimer(run.peerTimeout(), context.meters());
    }

    /** Returns why the run cannot go on, or null. */
    @Nullable
    Ending failure() {
        return failure;
    }

    long wakeAtNs() {
        if (awaitingGrants) {
            return deadlineNs;
        } else if (!all(TickLoop::held)) {
            return all(TickLoop::bidding) ? Machine.AT_ONCE : Machine.NEVER;
        }
        return run.lockstep() || originNs == Machine.NEVER
                ? Machine.AT_ONCE
                : originNs + (tick + 1) * run.period().toNanos();
    }

    /** Returns whether some loops still run, and all of those are at this point of their tick. */
    private boolean all(Predicate<TickLoop> point) {
        boolean any = false;
        for (int i = 0; i < sensors.size(); i++) {
            if (sensors.get(i).outcome() == null) {
                if (!point.test(sensors.get(i).ticks())) {
                    return false;
                }
                any = true;
            }
        }
        return any;
    }

    /** Does what is due. The loops take up what it leaves them when they are next woken. */
    void wake(long nowNs) {
        if (nowNs < wakeAtNs()) {
            return;
        }
        if (all(TickLoop::held)) {
            release(nowNs);
        } else if (!awaitingGrants) {
            ask(nowNs);
        } else if (!run.lockstep()) {
            answer(null);
        } else if (retry.timedOut(nowNs)) {
            failure = retry.noAnswer(tick, Names.of(Role.PROXY, proxy));
            deadlineNs = Machine.NEVER;
        } else {
            deadlineNs = retry.repeated(nowNs);
            sendBids();
        }
    }

    private void release(long nowNs) {
        if (originNs == Machine.NEVER) {
            originNs = nowNs;
            return;
        }
        tick++;

        for (int i = 0; i < sensors.size(); i++) {
            sensors.get(i).ticks().release(originNs);
        }
    }

    private void ask(long nowNs) {
        long waitUntilNs = Machine.NEVER;
        for (int i = 0; i < sensors.size(); i++) {
            if (wish(i) != Wish.SILENT) {
                waitUntilNs = Math.min(waitUntilNs, sensors.get(i).ticks().grantDeadlineNs(nowNs));
            }
        }
        if (waitUntilNs == Machine.NEVER) {
            // As with one loop, a silent tick sends nothing to the proxy.
            answer(null);
            return;
        }
        awaitingGrants = true;
        long repeatAtNs = retry.asked(nowNs);
        deadlineNs = run.lockstep() ? repeatAtNs : waitUntilNs;
        sendBids();
    }

    private @Nullable Bid bid(int loop) {
        TickLoop ticks = sensors.get(loop).ticks();
        return sensors.get(loop).outcome() == null && ticks.bidding() ? ticks.bid() : null;
    }

    private Wish wish(int loop) {
        Bid bid = bid(loop);
        if (bid == null || !bid.asking.contains(0)) {
            return Wish.SILENT;
        }
        return bid.insisting.contains(0) ? Wish.INSISTS : Wish.ASKS;
    }

    private void sendBids() {
        for (int first = 0; first < sensors.size(); first += BIDS_A_DATAGRAM) {
            Bids.Builder bids = Bids.newBuilder().setTick(tick).setFirstLoop(first + 1);
            for (int loop = first; loop < Math.min(sensors.size(), first + BIDS_A_DATAGRAM); loop++) {
                Wish wish = wish(loop);
                bids.addWishes(wish);
                if (wish != Wish.SILENT) {
                    bids.addPriorities(requireNonNull(bid(loop)).priorities[0]);
                }
            }
            Bundle.Builder bundle = Bundle.newBuilder().setBids(bids);
            context.send(Codec.packet(context.nonce(), Role.SENSOR, Role.PROXY).setBundle(bundle), proxy);
        }
    }

    void onGrants(Packet packet, long nowNs) {
        Grants grants = packet.getBundle().getGrants();
        if (packet.getRunId() != context.nonce()) {
            context.meters().reject(Rejection.OTHER_RUN);
        } else if (awaitingGrants && grants.getTick() == tick) {
            retry.answered(nowNs);
            answer(grants);
        } else if (grants.getTick() > tick) {
            context.meters().reject(Rejection.FUTURE);
        } else {
            context.meters().reject(run.lockstep() ? Rejection.DUPLICATE : Rejection.LATE);
        }
    }

    /** Without the medium's word, nobody sends. */
    private void answer(@Nullable Grants grants) {
        awaitingGrants = false;
        for (int loop = 0; loop < sensors.size(); loop++) {
            if (bid(loop) != null) {
                sensors.get(loop).ticks().onGrant(grants == null ? null : grants.getGrants(loop));
            }
        }
    }
}
