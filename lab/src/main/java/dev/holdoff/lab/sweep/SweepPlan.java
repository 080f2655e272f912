package dev.holdoff.lab.sweep;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.holdoff.loop.Experiment;
import dev.holdoff.results.Json;
import dev.holdoff.results.Version;
import dev.holdoff.scenario.ChannelScenario;
import dev.holdoff.scenario.Scenario;
import dev.holdoff.scenario.ScenarioSource;
import dev.holdoff.scenario.plugin.Plugins;
import dev.holdoff.scenario.yaml.ScenarioException;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The contents of sweep.json: all that a sweep's numbers depend on, so that only the same sweep can resume it.
 *
 * @param channelFiles a digest of each channel that an axis takes from a file
 * @param matrixFiles a digest of the numbers from matrix files, for each choice of files that the axes make
 * @param plugins a digest of the code in each jar
 */
record SweepPlan(
        String version,
        long runs,
        List<Axis> axes,
        String firstValidPoint,
        List<UUID> channelFiles,
        List<UUID> matrixFiles,
        List<UUID> plugins) {
    /** A sweep that one of these releases began goes on under today's. Its numbers are the same, and its table is migrated. */
    private static final Set<String> RESUMABLE_RELEASES = Set.of("0.1.0", "0.2.0", "0.3.0");

    static SweepPlan of(Sweep sweep, long runs) throws IOException {
        return new SweepPlan(
                Version.CURRENT,
                runs,
                sweep.grid().axes(),
                sweep.firstValidPoint().toYaml(),
                sweep.grid().axes().stream()
                        .flatMap(axis -> axis.values().stream().map(value -> axis.key() + "=" + value))
                        .filter(setting -> setting.contains("file"))
                        .map(setting -> UUID.nameUUIDFromBytes(
                                channel(sweep.source(), setting).getBytes(UTF_8)))
                        .toList(),
                matrixFiles(sweep),
                sweep.source().plugins().digests());
    }

    private static List<UUID> matrixFiles(Sweep sweep) {
        Grid choices = new Grid(sweep.grid().axes().stream()
                .filter(axis -> Stream.concat(Stream.of(axis.key()), axis.values().stream())
                        .anyMatch(text -> text.contains("file") || text.contains("variable")))
                .toList());
        return IntStream.range(0, choices.size())
                .mapToObj(point -> numbersFromFiles(sweep.source(), choices.settings(point)))
                .filter(numbers -> !numbers.isEmpty())
                .map(numbers -> UUID.nameUUIDFromBytes(numbers.getBytes(UTF_8)))
                .toList();
    }

    private static String numbersFromFiles(ScenarioSource source, List<String> settings) {
        try {
            return source.with(settings).numbersFromFiles();
        } catch (ScenarioException invalid) {
            return "";
        }
    }

    /** Returns the fields in which a stored plan differs. One that does not list its plugins or matrix files is taken on trust there. */
    List<String> differences(String stored) {
        JsonNode theirs = Json.valueOrText(stored);
        boolean released = RESUMABLE_RELEASES.contains(theirs.path("version").asText());
        return Json.valueOrText(Json.line(this))
                .propertyStream()
                .filter(ours -> !ours.getValue().equals(theirs.get(ours.getKey())))
                .map(Map.Entry::getKey)
                .filter(field ->
                        theirs.has(field) || !List.of("plugins", "matrix_files").contains(field))
                .filter(field -> !(released && field.equals("version")))
                .filter(field -> !(released
                        && field.equals("first_valid_point")
                        && hasOurNumbers(theirs.path(field).asText())))
                .toList();
    }

    /** Those releases wrote numbers where a resolved scenario now keeps its formulas. */
    private boolean hasOurNumbers(String stored) {
        try {
            return numbers(stored).equals(numbers(firstValidPoint));
        } catch (ScenarioException unreadable) {
            return false;
        }
    }

    private static List<Object> numbers(String resolved) {
        Scenario scenario =
                ScenarioSource.parse("sweep.json", resolved).with(Plugins.ANY).resolve();
        Experiment experiment = scenario.experiment();
        return List.of(
                scenario.digests(),
                experiment.plant(),
                experiment.regulation(),
                Optional.ofNullable(experiment.load()),
                experiment.events(),
                Optional.ofNullable(experiment.cost()),
                scenario.pluginParameters());
    }

    private static String channel(ScenarioSource source, String setting) {
        try {
            ScenarioSource changed = source.with(List.of(setting));
            return changed.hasLoops()
                    ? changed.resolveNetwork().toYaml()
                    : ChannelScenario.toYaml(changed.resolveChannel().channel());
        } catch (ScenarioException invalid) {
            return "";
        }
    }
}
