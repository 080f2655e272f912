package dev.holdoff.lab.sweep;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.holdoff.results.Json;
import dev.holdoff.results.Version;
import dev.holdoff.scenario.ChannelScenario;
import dev.holdoff.scenario.ScenarioSource;
import dev.holdoff.scenario.yaml.ScenarioException;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/**
 * The contents of sweep.json: all that a sweep's numbers depend on, so that only the same sweep can resume it.
 *
 * @param channelFiles a digest of each channel that an axis takes from a file
 * @param plugins a digest of the code in each jar
 */
record SweepPlan(
        String version,
        long runs,
        List<Axis> axes,
        String firstValidPoint,
        List<UUID> channelFiles,
        List<UUID> plugins) {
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
                sweep.source().plugins().digests());
    }

    /** Returns the fields in which a stored plan differs. One that does not list its plugins is taken on trust there. */
    List<String> differences(String stored) {
        JsonNode theirs = Json.valueOrText(stored);
        return Json.valueOrText(Json.line(this))
                .propertyStream()
                .filter(ours -> !ours.getValue().equals(theirs.get(ours.getKey())))
                .map(Map.Entry::getKey)
                .filter(field -> theirs.has(field) || !field.equals("plugins"))
                .toList();
    }

    private static String channel(ScenarioSource source, String setting) {
        try {
            return ChannelScenario.toYaml(
                    source.with(List.of(setting)).resolveChannel().channel());
        } catch (ScenarioException invalid) {
            return "";
        }
    }
}
