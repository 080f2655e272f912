package dev.holdoff.cli;

import dev.holdoff.scenario.Resolved;
import dev.holdoff.scenario.ScenarioSource;
import dev.holdoff.scenario.plugin.Plugins;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The scenario file, and changes to it. */
final class ScenarioOptions {
    @Parameters(index = "0", paramLabel = "SCENARIO", description = "The scenario file, in YAML or JSON.")
    private Path file = Path.of("");

    @Option(names = "--set", paramLabel = "KEY=VALUE", description = "Change a key, as in run.seed=7. Repeatable.")
    private List<String> settings = new ArrayList<>();

    @Option(names = "--plugin", paramLabel = "JAR", description = "A jar with triggers of your own. Repeatable.")
    private List<Path> jars = new ArrayList<>();

    private @Nullable ScenarioSource written;
    private @Nullable ScenarioSource source;

    /** The file is read only once, since it may be a pipe. */
    private ScenarioSource written() {
        if (written == null) {
            written = ScenarioSource.read(file).with(settings);
        }
        return written;
    }

    /** Returns the scenario without running any plugin's code, and without showing its warnings. */
    Resolved readWithoutPlugins() {
        return written().with(Plugins.ANY).resolveAny();
    }

    /** Returns the scenario as written, with its plugins. */
    ScenarioSource source() {
        if (source == null) {
            source = written().with(Plugins.load(jars));
        }
        return source;
    }

    /** Changes what is read from now on. */
    void change(UnaryOperator<ScenarioSource> change) {
        source = change.apply(source());
    }

    List<Path> jars() {
        return jars;
    }

    /** Returns the scenario for a peer, which does not run the trigger and so needs no plugin. */
    Resolved readForPeer() {
        Resolved scenario = warned(source().with(Plugins.ANY).resolveAny());
        // Any other name may be that of a plugin at the sensor, which then does the checking.
        if (scenario.network().loops().stream()
                .allMatch(loop -> Plugins.reserved(loop.policy().name()))) {
            scenario.requireRunnable();
        }
        return scenario;
    }

    /** Returns the scenario of a live run, after showing its warnings. One that can only be analysed is refused. */
    Resolved readLive() {
        Resolved scenario = warned(source().resolveAny());
        scenario.requireRunnable();
        scenario.loops().forEach(new Cautions()::warnOfLength);
        return scenario;
    }

    /** Shows a scenario's warnings, and returns it. */
    static <T extends Resolved> T warned(T scenario) {
        scenario.warnings().forEach(Terminal::warn);
        return scenario;
    }

    String name() {
        return String.valueOf(file.getFileName());
    }
}
