package dev.holdoff.cli;

import dev.holdoff.results.Version;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The name, the help and the version that all commands share. */
@Command(
        name = "holdoff",
        description = "A testbed for control over lossy wireless links.",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        versionProvider = MainCommand.Release.class,
        usageHelpWidth = 100)
class MainCommand {
    static final class Release implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"holdoff " + Version.CURRENT};
        }
    }
}
