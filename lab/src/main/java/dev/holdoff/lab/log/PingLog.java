package dev.holdoff.lab.log;

import dev.holdoff.results.BadInputException;
import java.io.BufferedReader;
import java.io.IOException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The output of ping on Linux, BSD, macOS, BusyBox and English Windows. Several runs may follow each other. */
final class PingLog {
    private static final Pattern SPACES = Pattern.compile("\\h+");
    private static final Pattern SIGN = Pattern.compile(
            "icmp_[sr]eq[= ]\\d|bytes from .* seq=\\d|\\bPING6?[ (].*bytes|\\bPinging .* bytes|Reply from |Request timed out");

    private static final Pattern HEADER = Pattern.compile("\\bPING6?[ (].*bytes|\\bPinging .* bytes");
    private static final Pattern COUNTS_FROM_ZERO = Pattern.compile("\\): \\d+ data bytes|PING6\\(");
    private static final Pattern NUMBER = Pattern.compile("[sr]eq[= ](\\d{1,12})");
    private static final Pattern TOTALS =
            Pattern.compile("(\\d{1,12}) packets transmitted, (\\d{1,12}) (?:packets )?received|Sent = (\\d{1,12}),");
    private static final Pattern WINDOWS_REPLY = Pattern.compile("Reply from .*time[=<]");
    private static final Pattern WINDOWS_LOSS = Pattern.compile(
            "(?i)Reply from |Request timed out|General failure|transmit failed|^\\W*Destination \\w+ unreachable|Hardware error|No resources");

    private final PacketLog log = new PacketLog("ping");
    private Sequence run = new Sequence(log);
    private boolean numbered;
    private int first = -1;
    private long lines;

    private PingLog() {}

    static PacketLog read(BufferedReader text) throws IOException {
        PingLog ping = new PingLog();
        for (String line = text.readLine(); line != null; line = text.readLine()) {
            ping.take(plain(line));
        }
        ping.finish(0, -1);
        return ping.log;
    }

    static boolean recognises(String line) {
        return SIGN.matcher(plain(line)).find();
    }

    /** Text that was pasted from a page or a mail has tabs and no-break spaces. */
    private static String plain(String line) {
        return line.length() > 500 ? "" : SPACES.matcher(line).replaceAll(" ");
    }

    private void take(String line) {
        Matcher number = NUMBER.matcher(line);
        if (number.find()) {
            if (!numbered && first >= 0) {
                // The first packets may be lost without a line.
                run.add(first, PacketLog.LOST);
            }
            numbered = true;
            boolean reply = line.contains("bytes from")
                    && !line.contains("BAD CHECKSUM")
                    && !line.contains("nreachable")
                    && !line.contains("exceeded");
            run.add(Long.parseLong(number.group(1)), reply ? PacketLog.DELIVERED : PacketLog.LOST);
            return;
        }
        Matcher totals = TOTALS.matcher(line);
        if (HEADER.matcher(line).find()) {
            finish(0, -1);
            first = COUNTS_FROM_ZERO.matcher(line).find() ? 0 : 1;
        } else if (totals.find()) {
            sumUp(totals);
        } else if (!numbered && WINDOWS_LOSS.matcher(line).find()) {
            run.add(lines++, WINDOWS_REPLY.matcher(line).find() ? PacketLog.DELIVERED : PacketLog.LOST);
        }
    }

    private void sumUp(Matcher totals) {
        if (totals.group(3) != null) {
            // Windows counts a notice of an unreachable host as a reply, so only its number of requests is of use.
            long sent = Long.parseLong(totals.group(3));
            if (sent != lines) {
                log.warn("ping's summary has " + sent + " requests, but " + lines + " lines tell of one; "
                        + (first >= 0 && sent > lines ? "the rest count as lost at the end" : "the lines were used"));
            }
            finish(first >= 0 ? sent : 0, -1);
            return;
        }
        long received = Long.parseLong(totals.group(2));
        if (run.isEmpty() && received > 0) {
            throw new BadInputException(
                    "it has ping's totals but no line for each packet, so bursts cannot be recovered; run ping without -q and -f");
        }
        if (first < 0 && received > 0) {
            log.warn(
                    "ping's first line is missing, so losses before the first reply and after the last are not counted");
        }
        finish(first >= 0 || received == 0 ? Long.parseLong(totals.group(1)) : 0, received);
    }

    private void finish(long sent, long received) {
        int before = log.count(PacketLog.DELIVERED);
        run.finish(PacketLog.LOST, sent);
        int replies = log.count(PacketLog.DELIVERED) - before;
        if (received >= 0 && received != replies) {
            log.warn("ping's summary has " + received + " replies, but its lines show " + replies
                    + "; a missing line counts as a loss");
        }
        run = new Sequence(log);
        numbered = false;
        first = -1;
        lines = 0;
    }
}
