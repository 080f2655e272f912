package dev.holdoff.sensor;

import static java.util.Objects.requireNonNull;

import dev.holdoff.loop.medium.Network;
import dev.holdoff.node.Context;
import dev.holdoff.node.Ending;
import dev.holdoff.node.Multiplexer;
import dev.holdoff.proto.wire.Packet;
import dev.holdoff.proto.wire.Status;
import java.net.InetSocketAddress;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The sensors of all the loops on a medium. A loop whose plant diverges ends alone, and any failure ends them all. */
public final class Sensors extends Multiplexer<Sensor> {
    private final List<String> names;
    private final MediumLink medium;
    private @Nullable Ending failure;

    /** Joins the sensors of a network's loops. The context is that of the process. */
    public Sensors(Network network, List<Sensor> sensors, InetSocketAddress proxy, Context context) {
        super(sensors);
        names = network.loops().stream()
                .map(loop -> requireNonNull(loop.share()).name())
                .toList();
        medium = new MediumLink(loops, network.loops().get(0).run(), proxy, context);
    }

    @Override
    protected void receiveForMedium(Packet packet, InetSocketAddress from, long nowNs) {
        medium.onGrants(packet, nowNs);
    }

    @Override
    public void wake(long nowNs) {
        Ending found = failure == null ? findFailure() : null;
        if (found != null) {
            failure = found;
            stop(found, nowNs);
        }
        medium.wake(nowNs);
        super.wake(nowNs);
    }

    @Override
    public long wakeAtNs() {
        return failure == null && findFailure() != null ? AT_ONCE : Math.min(medium.wakeAtNs(), super.wakeAtNs());
    }

    private @Nullable Ending findFailure() {
        for (int i = 0; i < loops.size(); i++) {
            Ending outcome = loops.get(i).outcome();
            if (outcome != null && !outcome.sparesOthers()) {
                return named(i, outcome);
            }
        }
        return medium.failure();
    }

    /** A refusal, or the loss of a peer, is the same for every loop. */
    private Ending named(int loop, Ending ending) {
        return ending.refused()
                        || ending.status() == Status.PEER_LOST
                        || ending.reason().isEmpty()
                ? ending
                : new Ending(ending.status(), "loop " + names.get(loop) + ": " + ending.reason());
    }

    @Override
    public boolean punctual() {
        for (int i = 0; i < loops.size(); i++) {
            if (loops.get(i).punctual()) {
                return true;
            }
        }
        return false;
    }

    /** Returns the gravest of the loops' endings, once all have ended. */
    @Override
    public @Nullable Ending ending() {
        int gravest = 0;
        for (int i = 0; i < loops.size(); i++) {
            Ending ending = loops.get(i).ending();
            if (ending == null) {
                return null;
            }
            gravest = ending.graverThan(requireNonNull(loops.get(gravest).ending())) ? i : gravest;
        }
        Ending ending = requireNonNull(loops.get(gravest).ending());
        if (failure != null) {
            return failure;
        }
        return loops.size() > 1 && loops.stream().allMatch(loop -> ending.equals(loop.ending()))
                ? ending
                : named(gravest, ending);
    }
}
