package dev.holdoff.proxy;

import dev.holdoff.loop.Runs;
import dev.holdoff.loop.medium.Bid;
import dev.holdoff.loop.medium.Medium;
import dev.holdoff.loop.medium.Network;
import dev.holdoff.node.Context;
import dev.holdoff.node.Peer;
import dev.holdoff.node.PeerLoops;
import dev.holdoff.proto.Codec;
import dev.holdoff.proto.Rejection;
import dev.holdoff.proto.wire.Bids;
import dev.holdoff.proto.wire.Bundle;
import dev.holdoff.proto.wire.Grant;
import dev.holdoff.proto.wire.Grants;
import dev.holdoff.proto.wire.Packet;
import dev.holdoff.proto.wire.Role;
import dev.holdoff.proto.wire.Wish;
import java.net.InetSocketAddress;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The shared medium: it answers the sensors' bids, and has a {@link ChannelProxy} for each loop's link. */
public final class MediumProxy extends PeerLoops {
    private final Medium medium;
    private final Context context;
    private final Bid[] bids;
    /** The loops whose bid for the latest tick has come. */
    private final BitSet heard = new BitSet();

    private long tick;
    private @Nullable Grants answer;

    /** Makes the medium. The context is that of the process. */
    public MediumProxy(Network network, List<Peer> links, Context context) {
        super(links);
        this.context = context;
        medium = network.medium(Runs.LIVE);
        bids = new Bid[links.size()];
        Arrays.setAll(bids, loop -> new Bid(1));
    }

    /** The answer follows from the tick and its bids alone, so a restarted proxy gives the same. */
    @Override
    protected void receiveForMedium(Packet packet, InetSocketAddress from, long nowNs) {
        Bids some = packet.getBundle().getBids();
        if (!joined(packet.getRunId())) {
            context.meters().reject(Rejection.OTHER_RUN);
            return;
        } else if (some.getTick() < tick) {
            context.meters().reject(Rejection.LATE);
            return;
        } else if (some.getTick() > tick) {
            tick = some.getTick();
            heard.clear();
            answer = null;
        }
        if (answer == null) {
            take(some);
            answer = heard.cardinality() == bids.length ? resolve() : null;
        } else {
            context.meters().reject(Rejection.DUPLICATE);
        }
        if (answer != null) {
            Bundle.Builder grants = Bundle.newBuilder().setGrants(answer);
            context.send(
                    Codec.packet(packet.getRunId(), Role.PROXY, Role.SENSOR).setBundle(grants), from);
        }
    }

    private void take(Bids some) {
        int first = some.getFirstLoop() - 1;
        int asking = 0;
        for (int i = 0; i < some.getWishesCount(); i++) {
            Bid bid = bids[first + i];
            bid.clear();
            if (some.getWishes(i) != Wish.SILENT) {
                bid.asking.add(0);
                bid.priorities[0] = some.getPriorities(asking++);
            }
            if (some.getWishes(i) == Wish.INSISTS) {
                bid.insisting.add(0);
            }
        }
        heard.set(first, first + some.getWishesCount());
    }

    private Grants resolve() {
        medium.resolve(tick, bids);
        Grants.Builder grants = Grants.newBuilder().setTick(tick);
        for (Bid bid : bids) {
            grants.addGrants(
                    bid.collided.contains(0) ? Grant.COLLIDES : bid.senders.contains(0) ? Grant.SENDS : Grant.WAITS);
        }
        return grants.build();
    }
}
