package dev.holdoff.spark;

import dev.holdoff.scenario.plugin.Plugins;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.spark.SparkFiles;
import org.apache.spark.api.java.JavaSparkContext;

/** The jars of the user's triggers, by the names under which Spark has handed them to every executor. */
record ShippedPlugins(List<String> names) implements Serializable {
    /** An executor loads them once, as one process of {@code holdoff simulate} does. */
    private static final Map<List<String>, Plugins> LOADED = new ConcurrentHashMap<>();

    /** Ships copies, so that jars may share a name, and one that is rebuilt during the sweep does not change its triggers. */
    static ShippedPlugins ship(List<Path> jars, JavaSparkContext spark) throws IOException {
        List<String> names = new ArrayList<>();
        for (Path jar : jars) {
            // Spark removes this folder when it stops.
            Path copy = Files.createDirectories(Path.of(SparkFiles.getRootDirectory(), "holdoff"))
                    .resolve("plugin-" + names.size() + ".jar");
            spark.addFile(Files.copy(jar, copy).toUri().toString());
            names.add(String.valueOf(copy.getFileName()));
        }
        return new ShippedPlugins(List.copyOf(names));
    }

    /** Returns the triggers, in a task. */
    Plugins load() {
        return LOADED.computeIfAbsent(
                names,
                shipped -> Plugins.load(shipped.stream()
                        .map(name -> Path.of(SparkFiles.get(name)))
                        .toList()));
    }
}
