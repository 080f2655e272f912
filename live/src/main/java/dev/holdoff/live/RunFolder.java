package dev.holdoff.live;

import dev.holdoff.lab.simulation.NetworkFiles;
import dev.holdoff.lab.simulation.Verdict;
import dev.holdoff.loop.Experiment;
import dev.holdoff.loop.medium.Share;
import dev.holdoff.node.Ending;
import dev.holdoff.proto.wire.Role;
import dev.holdoff.proto.wire.Status;
import dev.holdoff.results.LiveSummary;
import dev.holdoff.results.LoopTally;
import dev.holdoff.results.NetworkRunSummary;
import dev.holdoff.results.ResultFolder;
import dev.holdoff.results.ResultStatus;
import dev.holdoff.results.RowFile;
import dev.holdoff.results.RunSummary;
import dev.holdoff.results.TraceTally;
import dev.holdoff.results.WriteException;
import dev.holdoff.scenario.NetworkScenario;
import dev.holdoff.scenario.Resolved;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The folder of a live run, which its three processes may share. On a medium each loop has its own files, in loops/NAME. */
public record RunFolder(Resolved scenario, ResultFolder root) {
    public static final String CONTROLLER_SUMMARY = "controller.json";

    private static final String LOOPS = "loops";

    /** Returns the names that the other two roles write. */
    public static Set<String> filesBeside(Role role) {
        return Stream.of(Role.SENSOR, Role.PROXY, Role.CONTROLLER)
                .filter(other -> other != role)
                .flatMap(RunFolder::filesOf)
                .collect(Collectors.toSet());
    }

    private static Stream<String> filesOf(Role role) {
        return switch (role) {
            case SENSOR ->
                Stream.of(
                        ResultFolder.SCENARIO,
                        ResultFolder.TRACE,
                        ResultFolder.TIMING,
                        ResultFolder.SUMMARY,
                        ResultFolder.EVENTS,
                        LOOPS);
            case PROXY -> Stream.of(ResultFolder.CHANNEL, LOOPS);
            default -> Stream.of(CONTROLLER_SUMMARY);
        };
    }

    /** Returns the folder of a loop's own files, which exists once the run has started. */
    public ResultFolder of(int loop) {
        Share share = scenario.loops().get(loop).experiment().share();
        return share == null ? root : NetworkFiles.folderOf(root, share.name());
    }

    /** Returns what a message calls the files of this name. */
    String describe(String file) {
        return root.file(scenario instanceof NetworkScenario ? LOOPS : file).toString();
    }

    /** Makes a loop's folder, and returns it. Another process of the run may be doing the same. */
    ResultFolder make(int loop) throws WriteException {
        ResultFolder own = of(loop);
        try {
            if (!own.equals(root)) {
                Files.createDirectories(own.path());
            }
            return own;
        } catch (IOException e) {
            throw new WriteException(own.path(), e);
        }
    }

    /** Writes scenario.yaml, and each loop's own. */
    public void writeScenarios() throws WriteException {
        if (scenario instanceof NetworkScenario) {
            root.write(ResultFolder.SCENARIO, scenario.toYaml());
        }
        for (int loop = 0; loop < scenario.loops().size(); loop++) {
            make(loop).write(ResultFolder.SCENARIO, scenario.loops().get(loop).toYaml());
        }
    }

    /**
     * Writes and returns the run's summary, given those of its loops.
     *
     * @param played each loop with the events that it played
     * @param readable false if the disk is stalled, so that reading would hang
     */
    LiveSummary save(Ending ending, List<RunSummary> summaries, List<Experiment> played, boolean readable) {
        if (!(scenario instanceof NetworkScenario shared)) {
            return summaries.get(0).save(root);
        }
        Ending overall = ending;
        List<NetworkRunSummary.Loop> loops = new ArrayList<>();
        for (int loop = 0; loop < summaries.size(); loop++) {
            RunSummary saved = summaries.get(loop).save(of(loop));
            if (saved.status() == ResultStatus.FAILED && overall.status() != Status.FAILED) {
                overall = overall.orFailure(saved.reason());
            }
            Experiment experiment = played.get(loop);
            loops.add(LoopTally.of(
                    experiment,
                    saved,
                    readable ? of(loop).file(ResultFolder.TRACE) : null,
                    (wished, denied, collided) -> Verdict.tailsMayHideViolation(
                            experiment, (double) wished, (double) denied, (double) collided)));
        }
        return NetworkRunSummary.of(
                        ResultStatus.of(overall.label()),
                        overall.reason().isEmpty() ? null : overall.reason(),
                        shared.medium().kind().word(),
                        shared.medium().slots(),
                        loops)
                .save(root);
    }

    /** Writes and returns the summary from such traces as there are, for a sensor that died or never reached tick 0. */
    public LiveSummary reconstruct(List<Experiment> experiments, Ending cause) throws IOException {
        mend(ResultFolder.TRACE);
        mend(ResultFolder.TIMING);
        List<RunSummary> summaries = new ArrayList<>();
        List<Experiment> played = new ArrayList<>();
        for (Experiment loop : experiments) {
            ResultFolder own = of(summaries.size());
            boolean traced = Files.isRegularFile(own.file(ResultFolder.TRACE));
            Experiment experiment = traced ? loop.withEvents(EventRecord.played(own)) : loop;
            TraceTally tally =
                    traced ? TraceTally.of(own.file(ResultFolder.TRACE), experiment, 0) : new TraceTally(experiment, 0);
            played.add(experiment);
            summaries.add(tally.summary(
                    ResultStatus.of(cause.label()),
                    cause.reason(),
                    experiment.design().objective().bound(),
                    RunSummary.Timing.UNKNOWN));
        }
        return save(cause, summaries, played, true);
    }

    /** Cuts off the half row that a killed process may have left in each loop's file of this name. */
    void mend(String file) throws IOException {
        for (int loop = 0; loop < scenario.loops().size(); loop++) {
            if (Files.isRegularFile(of(loop).file(file))) {
                RowFile.cutUnfinishedRow(of(loop).file(file));
            }
        }
    }
}
