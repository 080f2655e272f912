package dev.holdoff.lab.sweep;

import dev.holdoff.lab.simulation.Effort;
import dev.holdoff.lab.simulation.NetworkFiles;
import dev.holdoff.lab.simulation.NetworkSimulation;
import dev.holdoff.lab.simulation.Simulation;
import dev.holdoff.lab.simulation.SimulationFiles;
import dev.holdoff.results.ResultFolder;
import dev.holdoff.results.ResultStatus;
import dev.holdoff.scenario.NetworkScenario;
import dev.holdoff.scenario.Resolved;
import dev.holdoff.scenario.Scenario;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.function.Consumer;

/** Simulates one point at a time on this machine's threads, and keeps the curves of a small grid. */
public record LocalEngine(Sweep sweep, Effort effort, ResultFolder folder, boolean trace, Consumer<Resolved> onScenario)
        implements Engine {
    @Override
    public int capacity() {
        return 1;
    }

    @Override
    public Future<PointSummary> start(int point, Resolved scenario) throws IOException {
        onScenario.accept(scenario);
        ResultFolder curves = sweep.curves(folder, point).orElse(null);
        if (curves == null) {
            return CompletableFuture.completedFuture(PointSummary.simulate(scenario, effort));
        }
        prepare(curves);
        return CompletableFuture.completedFuture(
                scenario instanceof NetworkScenario network
                        ? keep(network, curves)
                        : keep(scenario.loops().get(0), curves));
    }

    private PointSummary keep(Scenario scenario, ResultFolder curves) throws IOException {
        Simulation simulation = Simulation.recorded(scenario.experiment(), effort, curves);
        if (simulation.summary().status() != ResultStatus.INTERRUPTED) {
            SimulationFiles.write(curves, scenario, simulation);
            if (trace) {
                SimulationFiles.writeTrace(curves, scenario.experiment());
            }
        }
        return new PointSummary(simulation.summary(), null);
    }

    private PointSummary keep(NetworkScenario scenario, ResultFolder curves) throws IOException {
        for (String loop : scenario.names()) {
            prepare(NetworkFiles.folderOf(curves, loop));
        }
        NetworkSimulation simulation = NetworkSimulation.recorded(scenario, effort, curves);
        if (simulation.summary().status() != ResultStatus.INTERRUPTED) {
            NetworkFiles.write(curves, scenario, simulation);
            if (trace) {
                NetworkFiles.writeTraces(curves, scenario);
            }
        }
        return PointSummary.of(simulation.summary());
    }

    private static void prepare(ResultFolder curves) throws IOException {
        Files.createDirectories(curves.path());
        // A sweep that was killed or interrupted may have begun these.
        for (String name : List.of(
                ResultFolder.SCENARIO,
                ResultFolder.SUMMARY,
                SimulationFiles.MOMENTS,
                SimulationFiles.VERDICT,
                SimulationFiles.FALLS,
                SimulationFiles.FRACTION_UP_TO,
                SimulationFiles.OVER_TIME,
                SimulationFiles.DRAWS,
                ResultFolder.TRACE)) {
            Files.deleteIfExists(curves.file(name));
        }
    }

    @Override
    public boolean cancelled() {
        return effort.cancelled().getAsBoolean();
    }
}
