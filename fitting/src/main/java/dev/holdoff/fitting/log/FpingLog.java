package dev.holdoff.fitting.log;

import dev.holdoff.results.BadInputException;
import java.io.BufferedReader;
import java.io.IOException;
import java.util.Arrays;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What fping prints: a line for each packet unless it is quiet, and then its totals (-c) or every round trip (-C). */
final class FpingLog {
    private static final Pattern PACKET = Pattern.compile("(\\S+) : \\[(\\d{1,12})], (?:\\d+ [^,]+, ([\\d.,]+) )?");
    private static final Pattern TOTALS = Pattern.compile("(\\S+) : xmt/rcv/%loss = (\\d{1,12})/(\\d{1,12})/");
    private static final Pattern LIST = Pattern.compile("(\\S++) :((?: (?:-|\\d++(?:[.,]\\d++)?+))++)");

    private FpingLog() {}

    static boolean recognises(String line) {
        String text = PingLine.ofAnyLength(line).text();
        // The start of a long list may end within a number, and one entry alone could be any setting above a table.
        String list = text.replaceFirst(" [\\d.]++$", " -");
        return PACKET.matcher(text).lookingAt()
                || TOTALS.matcher(text).lookingAt()
                || (LIST.matcher(list).matches() && list.split(" ", 5).length > 3);
    }

    static PacketLog read(BufferedReader text, LogOptions options) throws IOException {
        options.refuseColumns("fping's output", true);
        PacketLog log = new PacketLog("ping", options);
        log.assume("a packet with a round-trip time is a reply, and every other is lost");
        Set<String> listed = new TreeSet<>();
        PingRun run = new PingRun(log, PingRun.UNKNOWN);
        for (String raw = text.readLine(); raw != null; raw = text.readLine()) {
            PingLine line = PingLine.ofAnyLength(raw);
            Matcher found = PACKET.matcher(line.text());
            if (found.lookingAt() && run.keeps(found.group(1))) {
                run.add(packet(line, found.group(2), found.group(3)), found.group(1), true);
            } else if (found.reset().usePattern(TOTALS).lookingAt() && run.keeps(found.group(1))) {
                run = run.finish(PingTotals.of(found, 2, Double.NaN), PingRun.UNKNOWN);
            } else if (found.reset().usePattern(LIST).matches() && run.keeps(found.group(1))) {
                listed.add(found.group(1));
                PingRun.requireOneHost(listed);
                run = finish(run, found.group(2).strip().split(" ", -1));
            } else if (!found.matches() && line.text().matches("(?s)\\S++ : [-\\d].*")) {
                throw new BadInputException("a list of fping's holds something other than round trips and dashes");
            }
        }
        run.finish(null, 0);
        return log;
    }

    /** The list has an entry for each packet that was sent, and fping writes it only when the last has timed out. */
    private static PingRun finish(PingRun run, String[] list) {
        boolean quiet = run.isEmpty();
        for (int i = 0; quiet && i < list.length; i++) {
            run.add(packet(PingLine.NONE, Integer.toString(i), list[i].equals("-") ? null : list[i]), null, true);
        }
        run.waited = true;
        long replies = Arrays.stream(list).filter(entry -> !entry.equals("-")).count();
        return run.finish(new PingTotals(list.length, replies, Double.NaN), PingRun.UNKNOWN);
    }

    private static Packet packet(PingLine line, String number, @Nullable String millis) {
        return millis == null
                ? line.packet(number, PacketLog.LOST, Double.NaN)
                : line.packet(number, PacketLog.DELIVERED, Cells.number(millis) / 1000);
    }
}
