package dev.holdoff.loop.medium;

/** What stands between the sensors' wishes to send and their radios, in one batch of runs. */
public interface Medium {

    /**
     * Answers the bids of a tick from 1 on. Tick 0 reaches every controller, and the medium has no say in it.
     *
     * @param bids in the order of the loops; one that has several times the medium's runs is that of as many loops
     */
    void resolve(long tick, Bid[] bids);
}
