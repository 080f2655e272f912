package dev.holdoff.cli;

import java.net.InetSocketAddress;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option that makes another program the plant. */
final class PlantOption {
    @Option(
            names = "--plant",
            paramLabel = "HOST:PORT",
            description = "A program that is the plant. The scenario's plant is then only the model.")
    private @Nullable InetSocketAddress address;

    /** Returns its address, or null if the plant is the scenario's. */
    @Nullable
    InetSocketAddress get() {
        return address == null ? null : AddressRules.reachable(address, "--plant");
    }
}
