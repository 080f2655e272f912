package dev.holdoff.node;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The controllers of all the loops on a medium, or their links. */
public class PeerLoops extends Multiplexer<Peer> {

    public PeerLoops(List<Peer> loops) {
        super(loops);
    }

    /** Returns whether any loop has joined this run. */
    protected final boolean joined(long runId) {
        for (int i = 0; i < loops.size(); i++) {
            if (loops.get(i).runId() == runId) {
                return true;
            }
        }
        return false;
    }

    /** A loop that was over before this process restarted never joins, so only those that have joined are waited for. */
    @Override
    public final @Nullable Ending ending() {
        Ending gravest = null;
        for (int i = 0; i < loops.size(); i++) {
            Ending ending = loops.get(i).ending();
            if (ending != null) {
                gravest = gravest == null || ending.graverThan(gravest) ? ending : gravest;
            } else if (loops.get(i).runId() != 0) {
                return null;
            }
        }
        return gravest;
    }
}
