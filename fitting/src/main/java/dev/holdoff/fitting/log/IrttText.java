package dev.holdoff.fitting.log;

import java.io.BufferedReader;
import java.io.IOException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What irtt's client prints: a line for each reply, and then its totals. */
final class IrttText {
    private static final Pattern SIGN = Pattern.compile("^seq=\\d+ rtt=.* ipdv=|\\[Connected] connection established");
    private static final Pattern REPLY = Pattern.compile("seq=(\\d{1,12}) rtt=(\\S*)");
    private static final Pattern DURATION = Pattern.compile("duration: (\\S+) \\(wait (\\S+)\\)");
    private static final Pattern TOTALS = Pattern.compile("packets sent/received: (\\d{1,12})/(\\d{1,12}) ");
    private static final Pattern PART = Pattern.compile("(\\d[\\d.,]*)(h|m(?!s)|[mµμun]?s)");

    private IrttText() {}

    static boolean recognises(PingLine line) {
        return SIGN.matcher(line.text()).find();
    }

    static PacketLog read(BufferedReader text, LogOptions options) throws IOException {
        options.refuseColumns("irtt's output", false);
        PacketLog log = new PacketLog("irtt", options);
        log.assume("a packet that was lost in either direction is lost");
        PingRun run = new PingRun(log, PingRun.UNKNOWN);
        double sending = Double.NaN;
        for (String raw = text.readLine(); raw != null; raw = text.readLine()) {
            PingLine line = PingLine.of(raw);
            Matcher found = REPLY.matcher(line.text());
            if (found.lookingAt()) {
                run.add(line.packet(found.group(1), PacketLog.DELIVERED, seconds(found.group(2))), null, true);
            } else if (line.text().contains("[Connected]")) {
                run = run.finish(null, 0);
            } else if (line.text().contains("[WaitForPackets]")) {
                run.waited = true;
            } else if (found.reset().usePattern(DURATION).lookingAt()) {
                // The wait ends early once every reply is in, so only a short one leaves the time of sending certain.
                double wait = seconds(found.group(2));
                sending = wait < 0.02 * seconds(found.group(1)) ? seconds(found.group(1)) - wait : Double.NaN;
            } else if (found.reset().usePattern(TOTALS).lookingAt()) {
                run = run.finish(PingTotals.of(found, 1, sending), PingRun.UNKNOWN);
            }
        }
        run.finish(null, 0);
        return log;
    }

    /** Reads a duration as Go writes it, such as 17.9ms or 1m0.5s, or returns NaN. */
    private static double seconds(String text) {
        return PART.matcher(text).replaceAll("").isEmpty() && !text.isEmpty()
                ? PART.matcher(text)
                        .results()
                        .mapToDouble(part -> Cells.number(part.group(1)) * unit(part.group(2)))
                        .sum()
                : Double.NaN;
    }

    private static double unit(String name) {
        return name.equals("h") ? 3600 : name.equals("m") ? 60 : Cells.unit(name);
    }
}
