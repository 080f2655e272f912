package dev.holdoff.cli;

import dev.holdoff.lab.sweep.Sweep;
import dev.holdoff.lab.sweep.SweepFolder;
import dev.holdoff.live.RunFolder;
import dev.holdoff.node.Names;
import dev.holdoff.proto.wire.Role;
import dev.holdoff.results.ResultFolder;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where results go. */
final class FolderOption {
    @Option(names = "--out", paramLabel = "DIR", description = "A new or empty folder (default: a fresh one in runs/).")
    private @Nullable Path folder;

    boolean given() {
        return folder != null;
    }

    ResultFolder create(String label) {
        return ResultFolder.create(folder, label);
    }

    SweepFolder openFor(Sweep sweep, long runs) throws IOException {
        return SweepFolder.open(folder, sweep, runs);
    }

    /** Returns the folder of one process, which it may share with the other two of its run. */
    ResultFolder createFor(Role role) {
        return ResultFolder.create(folder, Names.of(role), RunFolder.filesBeside(role));
    }
}
