package dev.holdoff.live.cores;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** How long each core has been idle, in the kernel's hundredths of a second. */
record IdleTimes(Map<Integer, Long> byCore) {
    private static final Pattern CORE = Pattern.compile("cpu(\\d+) \\d+ \\d+ \\d+ (\\d+) .*");

    /** Returns the times so far, or none if the kernel does not tell. */
    static IdleTimes read() {
        try {
            return parse(Files.readAllLines(Path.of("/proc/stat")));
        } catch (IOException unavailable) {
            return new IdleTimes(Map.of());
        }
    }

    static IdleTimes parse(List<String> lines) {
        return new IdleTimes(lines.stream()
                .map(CORE::matcher)
                .filter(Matcher::matches)
                .collect(
                        Collectors.toMap(line -> Integer.valueOf(line.group(1)), line -> Long.valueOf(line.group(2)))));
    }

    /** Orders cores by their idle time since an earlier reading, the idlest first. Ties fall at random, for runs that cannot see each other's claims. */
    List<Integer> rank(BitSet cores, IdleTimes earlier) {
        List<Integer> ranked = new ArrayList<>(cores.stream().boxed().toList());
        Collections.shuffle(ranked);
        ranked.sort(Comparator.comparingLong(
                core -> earlier.byCore.getOrDefault(core, 0L) - byCore.getOrDefault(core, 0L)));
        return ranked;
    }
}
