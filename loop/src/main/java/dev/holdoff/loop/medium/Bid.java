package dev.holdoff.loop.medium;

import dev.holdoff.model.batch.RunSet;

/** What a loop, or several copies of one, asks of the medium on a tick and what it gets, for each run of a batch. One instance serves all ticks. */
public final class Bid {
    /** The runs that ask to send: those that wish to, less those whom the guard holds to their schedule's silence. */
    public final RunSet asking;

    /** Those of them whose guard insists on their turn. They go ahead of every priority. */
    public final RunSet insisting;

    /** Each run's priority, where the medium goes by one. It is never NaN for a run that asks. */
    public final double[] priorities;

    /** The medium's answer: the runs that send, and those of them that collide. */
    public final RunSet senders;

    public final RunSet collided;

    public Bid(int runs) {
        asking = new RunSet(runs);
        insisting = new RunSet(runs);
        priorities = new double[runs];
        senders = new RunSet(runs);
        collided = new RunSet(runs);
    }

    public int runs() {
        return priorities.length;
    }

    /** Begins a tick, with nothing asked. */
    public void clear() {
        asking.clear();
        insisting.clear();
        senders.clear();
        collided.clear();
    }

    /** Grants all that is asked, as on tick 0 or to a loop that has the air to itself. */
    public void grant() {
        senders.addAll(asking);
    }
}
