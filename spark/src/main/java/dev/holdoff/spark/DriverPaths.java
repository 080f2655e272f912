package dev.holdoff.spark;

import dev.holdoff.results.BadInputException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Where the paths of the command line lead. In cluster mode the driver starts in a scratch folder of a worker, where the user's
 * files are not, and where results would be lost.
 *
 * @param base the folder of relative paths
 * @param lasting whether results may be written there
 */
record DriverPaths(Path base, boolean lasting) {
    /**
     * Finds the folder in which spark-submit was called. A standalone cluster passes it on among the environment, and the scenario
     * being there shows that it is the right one and that this host sees it.
     */
    static DriverPaths of(boolean clusterMode, Path scenario, @Nullable String calledIn) {
        if (!clusterMode) {
            return new DriverPaths(Path.of(""), true);
        }
        boolean found = calledIn != null
                && !scenario.isAbsolute()
                && !Files.exists(scenario)
                && Files.exists(Path.of(calledIn).resolve(scenario));
        return found ? new DriverPaths(Path.of(calledIn), true) : new DriverPaths(Path.of(""), false);
    }

    Path input(Path named) {
        if (!lasting && !Files.exists(named)) {
            throw new BadInputException(
                    named
                            + " is not on the driver's host; in cluster mode give an absolute path that every worker sees, or use client mode");
        }
        return base.resolve(named);
    }

    @Nullable
    Path results(@Nullable Path named) {
        if (named == null ? !lasting || base.isAbsolute() : !lasting && !named.isAbsolute()) {
            throw new BadInputException(
                    "in cluster mode the results would stay in a worker's scratch folder; give --out an absolute path that every worker sees");
        }
        return named == null ? null : base.resolve(named);
    }
}
