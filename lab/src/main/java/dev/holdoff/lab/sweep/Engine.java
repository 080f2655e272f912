package dev.holdoff.lab.sweep;

import dev.holdoff.scenario.Resolved;
import java.io.IOException;
import java.util.concurrent.Future;

/** What simulates the points of a grid. A point is the unit of work, and gives the same bits wherever it is done. */
public interface Engine {
    /** Returns how many points may be under way at once. */
    int capacity();

    /** Starts a point, counted from 0. */
    Future<PointSummary> start(int point, Resolved scenario) throws IOException;

    /** Returns whether the sweep should end after the points that are finished. */
    boolean cancelled();
}
