package dev.holdoff.lab.simulation;

import dev.holdoff.results.NetworkRunSummary;
import dev.holdoff.results.ResultFolder;
import dev.holdoff.scenario.NetworkScenario;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Loops on one medium, simulated together and summed up. */
public record NetworkSimulation(NetworkSummary summary, List<Simulation> loops) {
    public static NetworkSimulation of(NetworkScenario scenario, Effort effort) {
        return of(scenario, effort, List.of());
    }

    /** Simulates loops whose files will go into a folder, as {@link Simulation#recorded} does one. */
    public static NetworkSimulation recorded(NetworkScenario scenario, Effort effort, ResultFolder folder)
            throws IOException {
        List<Recording> recordings = new ArrayList<>();
        try {
            for (String name : scenario.names()) {
                ResultFolder own = NetworkFiles.folderOf(folder, name);
                Files.createDirectories(own.path());
                recordings.add(new Recording(scenario.network().loops().get(recordings.size()), own));
            }
            return of(scenario, effort, recordings);
        } finally {
            for (Recording recording : recordings) {
                recording.close();
            }
        }
    }

    private static NetworkSimulation of(NetworkScenario scenario, Effort effort, List<Recording> recordings) {
        MediumTally medium = new MediumTally(scenario.network());
        List<Simulation> loops = Simulation.of(scenario.network(), effort, recordings, medium);
        List<String> names = scenario.names();
        // After a failure, what was counted depends on how far each thread had come.
        MediumTally counted = loops.get(0).summary().objective() == null ? new MediumTally(scenario.network()) : medium;
        return new NetworkSimulation(
                NetworkSummary.of(
                        IntStream.range(0, loops.size())
                                .mapToObj(i -> NetworkSummary.Loop.of(names.get(i), loops.get(i)))
                                .toList(),
                        new NetworkRunSummary.Medium(
                                scenario.medium().kind().word(),
                                scenario.medium().slots(),
                                counted.load(),
                                counted.utilization(),
                                counted.collisions())),
                loops);
    }
}
