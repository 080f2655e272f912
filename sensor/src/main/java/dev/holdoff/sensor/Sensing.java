package dev.holdoff.sensor;

import dev.holdoff.node.Ending;
import dev.holdoff.node.Machine;

/** The machine of the sensor's process, with one loop or many. */
public interface Sensing extends Machine {

    /** Greets the peers while a call of a trigger holds up the tick, so that they go on waiting. */
    void keepPeers();

    /** Gives up a tick whose trigger has not returned. The next wake-up, by any clock, starts the farewell. */
    void abandon(Ending cause);
}
