package dev.holdoff.fitting.log;

import dev.holdoff.results.BadInputException;
import java.io.BufferedReader;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The output of the pings that number their packets: Linux, BSD, macOS, BusyBox, hping and Test-Connection. */
final class PingLog {
    private static final Pattern HEADER = Pattern.compile("\\bH?PING6?(?: \\S+ ?\\(.*\\).*\\d|\\(\\d+=)");

    /** Linux alone counts from 1. It has no colon before the size, unless it names an interface after the source. */
    private static final Pattern FROM_ZERO = Pattern.compile("\\) ?: \\d|\\) \\S+ \\S*[^\\s:]: \\d+ |PING6\\(|HPING");

    private static final Pattern NUMBER =
            Pattern.compile("(?:icmp_[sr]eq ?[= ] ?|(?<![\\w.])seq=(?=\\d+ (?:ttl|win|rtt)=))(\\d{1,12})");
    private static final Pattern HOPS = Pattern.compile("(?i)(?:ttl|hlim) ?= ?\\d");
    private static final Pattern RULE = Pattern.compile("-+(?: -+){5}");
    private static final Pattern ROW = Pattern.compile("(\\d{1,9}) \\S+ (\\S+) (\\d{1,9}|\\*) (\\d+|\\*) (\\D+)");
    private static final Pattern FAILED = Pattern.compile("Time|Dest|Ttl|Bad|Unknown|Packet|NoRes|Hardware");

    private final PacketLog log;
    private PingRun run;
    private boolean inTable;

    PingLog(LogOptions options) {
        options.refuseColumns("ping's output", true);
        log = new PacketLog("ping", options);
        run = new PingRun(log, PingRun.UNKNOWN);
    }

    static boolean recognises(PingLine line) {
        return NUMBER.matcher(line.text()).find() || HEADER.matcher(line.text()).find();
    }

    static boolean isTestConnection(List<PingLine> head) {
        return head.stream().anyMatch(line -> RULE.matcher(line.text()).matches())
                && head.stream()
                        .filter(line -> ROW.matcher(line.text()).matches())
                        .anyMatch(line -> line.address() != null || line.text().contains("*"));
    }

    PacketLog read(BufferedReader text) {
        log.assume("a numbered line with a round-trip time or a TTL is a reply, and every other number is lost");
        text.lines().map(PingLine::of).forEachOrdered(this::take);
        run.finish(null, 0);
        return log;
    }

    private void take(PingLine line) {
        String text = line.text();
        Matcher found = ROW.matcher(text);
        if (inTable && found.matches()) {
            // Test-Connection gives a size only for a reply.
            boolean reply = !(found.group(3) + found.group(4)).contains("*")
                    && !FAILED.matcher(found.group(5)).lookingAt();
            byte fate = reply ? PacketLog.DELIVERED : PacketLog.LOST;
            Packet packet = line.packet(found.group(1), fate, Cells.number(found.group(3)) / 1000);
            run.add(packet, reply ? found.group(2) : null, text.contains(" seq="));
        } else if (found.reset().usePattern(NUMBER).find()) {
            numbered(line, found.group(1), new PingLine(text.substring(found.end()), line.stamp()));
        } else if (HEADER.matcher(text).find()) {
            run = run.finish(null, FROM_ZERO.matcher(text).find() ? 0 : 1);
        } else if (RULE.matcher(text).matches()) {
            inTable = true;
            run = run.finish(null, PingRun.UNKNOWN);
        } else if (text.equals("^C")) {
            run.interrupted = true;
        } else if ((text.contains("TTL=") && line.address() != null)
                || IrttText.recognises(line)
                || FpingLog.recognises(text)) {
            throw new BadInputException("it mixes the output of ping with that of another program; fit them apart");
        } else if (PingTotals.unix(line) != null) {
            run = run.finish(PingTotals.unix(line), PingRun.UNKNOWN);
        }
    }

    private void numbered(PingLine line, String number, PingLine rest) {
        String text = line.text();
        double roundTrip = rest.roundTrip();
        if (rest.hasUnknownTimes()) {
            throw new BadInputException(
                    "the line '" + Cells.shown(text) + "' has several times, and none is called time"
                            + " or rtt; write the log as a table, and name its column with --round-trip");
        }
        boolean reply = !Double.isNaN(roundTrip) || HOPS.matcher(text).find();
        // Both marks, (DUP!) and (BAD CHECKSUM!), keep their exclamation mark in translation.
        boolean marked = reply && (text.contains("!") || text.contains("！")) && !text.contains("DIFFERENT ADDRESS");
        String host = line.address();
        byte fate = reply && !marked ? PacketLog.DELIVERED : host == null ? Packet.UNANSWERED : PacketLog.LOST;
        run.add(line.packet(number, fate, roundTrip), reply ? host : null, text.contains(" seq="));
        run.duplicated |= marked && run.keeps(host);
    }
}
