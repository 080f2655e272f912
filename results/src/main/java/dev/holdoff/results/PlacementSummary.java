package dev.holdoff.results;

import java.util.List;

/**
 * Where a run's threads were placed.
 *
 * @param loopCore the core of the event loops
 * @param otherCores the cores of all other threads
 * @param roles the processes that were placed so
 */
public record PlacementSummary(int loopCore, List<Integer> otherCores, List<String> roles) {}
