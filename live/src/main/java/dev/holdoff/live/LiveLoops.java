package dev.holdoff.live;

import dev.holdoff.lab.simulation.NetworkFiles;
import dev.holdoff.lab.simulation.Verdict;
import dev.holdoff.loop.Experiment;
import dev.holdoff.loop.medium.Network;
import dev.holdoff.loop.medium.Share;
import dev.holdoff.loop.plugin.TriggerException;
import dev.holdoff.node.Ending;
import dev.holdoff.node.Names;
import dev.holdoff.proto.wire.Status;
import dev.holdoff.results.BadInputException;
import dev.holdoff.results.LiveSummary;
import dev.holdoff.results.LoopTally;
import dev.holdoff.results.NetworkRunSummary;
import dev.holdoff.results.ResultFolder;
import dev.holdoff.results.ResultStatus;
import dev.holdoff.results.RunSummary;
import dev.holdoff.results.TraceTally;
import dev.holdoff.results.WriteException;
import dev.holdoff.scenario.NetworkScenario;
import dev.holdoff.scenario.Resolved;
import dev.holdoff.scenario.Scenario;
import dev.holdoff.scenario.ScenarioSource;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the processes of a live run play: one loop by itself, or the loops of a shared medium. */
public final class LiveLoops {
    static final String FOLDER = "loops";

    private final List<Scenario> scenarios;
    private final @Nullable NetworkScenario shared;

    private LiveLoops(List<Scenario> scenarios, @Nullable NetworkScenario shared) {
        this.scenarios = scenarios;
        this.shared = shared;
    }

    public static LiveLoops of(Scenario alone) {
        return new LiveLoops(List.of(alone), null);
    }

    /** Resolves a scenario of either kind. */
    public static LiveLoops resolve(ScenarioSource source) {
        if (!source.hasLoops()) {
            return of(source.resolve());
        }
        NetworkScenario shared = source.resolveNetwork();
        return new LiveLoops(shared.loops(), shared);
    }

    public List<Scenario> scenarios() {
        return scenarios;
    }

    /** Returns the first loop, whose period, clock, patience and placement are those of all. */
    public Experiment first() {
        return scenarios.get(0).experiment();
    }

    /** Returns the scenario of the medium, or null for a loop by itself. */
    public @Nullable NetworkScenario shared() {
        return shared;
    }

    public Network network() {
        return resolved().network();
    }

    /**
     * Returns the loops as they run: around the outside plant at an address, or as they are without one.
     *
     * @throws BadInputException if loops on a medium are given an outside plant
     */
    public List<Experiment> around(@Nullable InetSocketAddress plant) {
        if (plant == null) {
            return network().loops();
        } else if (shared != null) {
            throw new BadInputException(
                    "--plant names the plant of a single loop, but this scenario has loops on a shared medium; leave out one or the other");
        }
        return List.of(scenarios.get(0).withOutsidePlant(Names.of(plant)));
    }

    public Resolved resolved() {
        return shared == null ? scenarios.get(0) : shared;
    }

    Map<String, Long> digests() {
        return shared == null ? scenarios.get(0).digests() : shared.digests();
    }

    /** Returns the folder of a loop's own files, which exists once the run has started. */
    public ResultFolder folderOf(int loop, ResultFolder run) {
        Share share = scenarios.get(loop).experiment().share();
        return share == null ? run : NetworkFiles.folderOf(run, share.name());
    }

    /** Returns what a message calls the files of this name. */
    String describe(String file, ResultFolder run) {
        return (shared == null ? run.file(file) : run.file(FOLDER)).toString();
    }

    /** Makes the folder of each loop. Another process of the run may be doing the same. */
    void makeFolders(ResultFolder run) throws WriteException {
        for (int loop = 0; shared != null && loop < scenarios.size(); loop++) {
            Path path = folderOf(loop, run).path();
            try {
                Files.createDirectories(path);
            } catch (IOException e) {
                throw new WriteException(path, e);
            }
        }
    }

    /** Writes scenario.yaml, and each loop's own. */
    public void write(ResultFolder run) throws WriteException {
        if (shared != null) {
            run.write(ResultFolder.SCENARIO, shared.toYaml());
        }
        makeFolders(run);
        for (int loop = 0; loop < scenarios.size(); loop++) {
            folderOf(loop, run).write(ResultFolder.SCENARIO, scenarios.get(loop).toYaml());
        }
    }

    /**
     * Writes and returns the run's summary, given those of its loops.
     *
     * @param played each loop with the events that it played
     * @param readable false if the disk is stalled, so that reading would hang
     */
    LiveSummary save(
            Ending ending, List<RunSummary> summaries, List<Experiment> played, boolean readable, ResultFolder run) {
        if (shared == null) {
            return summaries.get(0).save(run);
        }
        Ending overall = ending;
        List<NetworkRunSummary.Loop> loops = new ArrayList<>();
        for (int loop = 0; loop < summaries.size(); loop++) {
            ResultFolder own = folderOf(loop, run);
            RunSummary saved = summaries.get(loop).save(own);
            if (saved.status() == ResultStatus.FAILED && overall.status() != Status.FAILED) {
                overall = overall.orFailure(saved.reason());
            }
            Experiment experiment = played.get(loop);
            loops.add(LoopTally.of(
                    experiment,
                    saved,
                    readable ? own.file(ResultFolder.TRACE) : null,
                    (wished, denied, collided) -> Verdict.tailsMayHideViolation(
                            experiment, (double) wished, (double) denied, (double) collided)));
        }
        return NetworkRunSummary.of(
                        ResultStatus.of(overall.label()),
                        overall.reason().isEmpty() ? null : overall.reason(),
                        shared.medium().kind().word(),
                        shared.medium().slots(),
                        loops)
                .save(run);
    }

    /** Writes and returns the summary of a run whose trigger failed before tick 0. */
    public LiveSummary saveFailure(List<Experiment> experiments, TriggerException failure, ResultFolder run) {
        Ending ending = Ending.failed(String.valueOf(failure.getMessage()));
        List<RunSummary> summaries = experiments.stream()
                .map(loop -> new TraceTally(loop, 0)
                        .summary(
                                ResultStatus.FAILED,
                                ending.reason(),
                                loop.design().objective().bound(),
                                RunSummary.Timing.UNKNOWN))
                .toList();
        return save(ending, summaries, experiments, true, run);
    }
}
