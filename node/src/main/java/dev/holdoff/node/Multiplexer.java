package dev.holdoff.node;

import dev.holdoff.proto.wire.Bundle;
import dev.holdoff.proto.wire.Packet;
import java.net.InetSocketAddress;
import java.util.List;

/** One role of all the loops on a medium, as one machine. Each loop has the machine that it would have alone, and their packets share datagrams. */
public abstract class Multiplexer<M extends Machine> implements Machine {
    protected final List<M> loops;

    protected Multiplexer(List<M> loops) {
        this.loops = List.copyOf(loops);
    }

    /** Takes a bundle with bids or grants. The codec lets none through to the controllers. */
    protected void receiveForMedium(Packet packet, InetSocketAddress from, long nowNs) {}

    @Override
    public final void receive(Packet packet, InetSocketAddress from, long nowNs) {
        if (!packet.hasBundle()) {
            hand(0, packet, from, nowNs);
        }
        Bundle bundle = packet.getBundle();
        for (int i = 0; i < bundle.getPacketsCount(); i++) {
            hand(bundle.getLoops(i) - 1, bundle.getPackets(i), from, nowNs);
        }
        if (bundle.hasBids() || bundle.hasGrants()) {
            receiveForMedium(packet, from, nowNs);
        }
    }

    private void hand(int loop, Packet packet, InetSocketAddress from, long nowNs) {
        if (loops.get(loop).ending() == null) {
            loops.get(loop).receive(packet, from, nowNs);
        }
    }

    @Override
    public final void unauthentic(Packet packet, InetSocketAddress from, long nowNs) {
        if (!packet.hasBundle() && loops.get(0).ending() == null) {
            loops.get(0).unauthentic(packet, from, nowNs);
        }
    }

    @Override
    public void wake(long nowNs) {
        for (int i = 0; i < loops.size(); i++) {
            M loop = loops.get(i);
            if (loop.ending() == null && nowNs >= loop.wakeAtNs()) {
                loop.wake(nowNs);
            }
        }
    }

    @Override
    public long wakeAtNs() {
        long soonestNs = NEVER;
        for (int i = 0; i < loops.size(); i++) {
            M loop = loops.get(i);
            soonestNs = loop.ending() == null ? Math.min(soonestNs, loop.wakeAtNs()) : soonestNs;
        }
        return soonestNs;
    }

    @Override
    public void stop(Ending cause, long nowNs) {
        for (M loop : loops) {
            if (loop.ending() == null) {
                loop.stop(cause, nowNs);
            }
        }
    }
}
