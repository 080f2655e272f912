package dev.holdoff.scenario;

import dev.holdoff.scenario.arrays.MatrixFiles;
import dev.holdoff.scenario.plugin.Plugins;
import dev.holdoff.scenario.text.TextDecoding;
import dev.holdoff.scenario.yaml.Node;
import dev.holdoff.scenario.yaml.ScenarioException;
import dev.holdoff.scenario.yaml.YamlFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * A scenario as written: parsed, with line numbers, but not yet checked.
 *
 * @param folder where the files that it names are looked for
 */
public record ScenarioSource(Node.Mapping document, Path folder, Plugins plugins, MatrixFiles matrices) {
    /**
     * Reads a file in any encoding that {@link TextDecoding} knows.
     *
     * @throws ScenarioException if it cannot be read, is past a limit, or is neither YAML nor JSON
     */
    public static ScenarioSource read(Path file) {
        return new ScenarioSource(YamlFile.read(file), file.resolveSibling(""), Plugins.NONE, new MatrixFiles());
    }

    /**
     * Parses a text, which messages call by the given name.
     *
     * @throws ScenarioException if it is past a limit, or is neither YAML nor JSON
     */
    public static ScenarioSource parse(String name, String text) {
        return new ScenarioSource(YamlFile.parse(name, text), Path.of(""), Plugins.NONE, new MatrixFiles());
    }

    /**
     * Returns this scenario with each {@code key.path=value} applied in turn. A value is read as YAML.
     *
     * @throws ScenarioException if a setting is malformed; its key and value are checked by {@link #resolve}
     */
    public ScenarioSource with(List<String> settings) {
        Node.Mapping changed = document;
        List<String> malformed = new ArrayList<>();
        for (String setting : settings) {
            try {
                changed = Setting.parse(setting).applyTo(changed, folder);
            } catch (ScenarioException e) {
                malformed.add(e.getMessage());
            }
        }
        if (!malformed.isEmpty()) {
            throw new ScenarioException(String.join("\n", malformed));
        }
        return new ScenarioSource(changed, folder, plugins, matrices);
    }

    /**
     * Checks every key and fills in the defaults. A channel that is too lossy passes; see {@link
     * Scenario#requireRunnable}.
     *
     * @throws ScenarioException with every problem found
     */
    public Scenario resolve() {
        if (hasLoops()) {
            throw document.where()
                    .refuse(
                            "loops",
                            "this scenario has loops on a shared medium, but a single loop is needed here; give it one loop's scenario, such as loops/NAME/scenario.yaml of a result folder");
        }
        return resolve(document);
    }

    /** Returns whether it has {@code loops} or a {@code medium}, and so needs {@link #resolveNetwork}. */
    public boolean hasLoops() {
        return document.get("loops").isPresent() || document.get("medium").isPresent();
    }

    /**
     * Like {@link #resolve}, for loops on a medium. A scenario without {@code loops} has one.
     *
     * @throws ScenarioException with the problems found, each with the loops that have it
     */
    public NetworkScenario resolveNetwork() {
        return new LoopReader(document, this::resolve).read();
    }

    /** Resolves it as whichever kind it is. */
    public Resolved resolveAny() {
        return hasLoops() ? resolveNetwork() : resolve();
    }

    private Scenario resolve(Node.Mapping loop) {
        try {
            return new Scenario(loop, folder, plugins, matrices);
        } catch (IllegalArgumentException e) {
            throw loop.where()
                    .refuse(
                            "plant",
                            "this design is too badly scaled to compute with (" + e.getMessage()
                                    + "); try other units");
        }
    }

    /** Returns this scenario with the users' triggers that it may name. */
    public ScenarioSource with(Plugins available) {
        return new ScenarioSource(document, folder, available, matrices);
    }

    /** Like {@link #resolve}, for the channel, the run and the events alone. */
    public ChannelScenario resolveChannel() {
        return resolveChannel(true);
    }

    /** The same for a chain that may move once a packet, whatever the period. */
    public ChannelScenario resolveChannel(boolean movesByPeriod) {
        return ChannelScenario.read(document, folder, movesByPeriod);
    }

    /** Returns whether a setting of the later key leaves nothing of one of the earlier. */
    public static boolean undoes(String laterKey, String earlierKey) {
        return Setting.undoes(List.of(laterKey.split("\\.", -1)), List.of(earlierKey.split("\\.", -1)));
    }

    /** Returns the numbers that this scenario takes from matrix files, as one text. It is empty if there are none. */
    public String numbersFromFiles() {
        return matrices.numbers(document, folder);
    }
}
