package dev.holdoff.proxy.relay;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Datagrams that Linux threw away because a UDP socket of this process was full. No call on a socket reveals them. */
final class Overflows {
    private static final int INODE = 9;
    private static final int DROPS = 12;

    private Map<String, Long> bySocket = Map.of();
    private long total;

    /** Returns the number so far, or null where it cannot be known. A socket that closed counts as last seen. */
    synchronized @Nullable Long total() {
        try {
            Map<String, Long> now = read();
            now.forEach((socket, drops) -> total += drops - bySocket.getOrDefault(socket, 0L));
            bySocket = now;
            return total;
        } catch (IOException notLinux) {
            return null;
        }
    }

    private static Map<String, Long> read() throws IOException {
        Set<String> own = new HashSet<>();
        try (DirectoryStream<Path> descriptors = Files.newDirectoryStream(Path.of("/proc/self/fd"))) {
            for (Path descriptor : descriptors) {
                try {
                    own.add(Files.readSymbolicLink(descriptor).toString());
                } catch (NoSuchFileException closedMeanwhile) {
                    // It has no more drops to report.
                }
            }
        }
        Map<String, Long> drops = new HashMap<>();
        for (Path table : Stream.of("udp", "udp6")
                .map(name -> Path.of("/proc/net", name))
                .filter(Files::exists)
                .toList()) {
            Files.readAllLines(table).stream()
                    .map(line -> line.strip().split(" +", -1))
                    .filter(cells -> cells.length > DROPS && own.contains("socket:[" + cells[INODE] + "]"))
                    .forEach(cells -> drops.put(cells[INODE], Long.parseLong(cells[DROPS])));
        }
        return drops;
    }
}
