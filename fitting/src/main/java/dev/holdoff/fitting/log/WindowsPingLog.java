package dev.holdoff.fitting.log;

import dev.holdoff.results.BadInputException;
import java.io.BufferedReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Windows's ping, which numbers nothing, but writes one line for each packet: a reply, or a sentence on its loss. */
final class WindowsPingLog {
    private static final Pattern HEADER = Pattern.compile("(?i)(?=.*(?<![\\w.-])\\d{1,5}(?![\\d.-])).*(?::|：)");
    private static final Pattern SENTENCE = Pattern.compile("[^>=%]*(?:\\.|[^\\p{ASCII}].?)");
    private static final Pattern ENGLISH_LOSS = Pattern.compile(
            "(?i)Reply from |Request timed out|General failure|transmit failed|Destination \\w+ unreachable");
    private static final Pattern FRAME = Pattern.compile(".*(?:[:：]|[>=%].*)|\\^C|\\S+[-+]\\S+|#.*");

    private final PacketLog log;
    private final LogOptions options;
    private final List<Packet> rows = new ArrayList<>();
    private @Nullable String host;
    private @Nullable String doubtful;
    private boolean summedUp;
    private long replies;
    private long pendingLosses;
    private long packetsAtSummary;

    WindowsPingLog(LogOptions options) {
        options.refuseColumns("the output of Windows's ping", false);
        this.options = options;
        log = new PacketLog("ping", options);
    }

    static boolean recognises(PingLine line) {
        return (isReply(line) && !line.text().contains("seq"))
                || PingTotals.windows(line) != null
                || ENGLISH_LOSS.matcher(line.text()).lookingAt();
    }

    private static boolean isReply(PingLine line) {
        return line.address() != null
                && (!Double.isNaN(line.roundTrip()) || line.text().contains("TTL="));
    }

    PacketLog read(BufferedReader text) {
        log.assume("a line with an address and a round-trip time is a reply");
        text.lines().map(PingLine::of).forEachOrdered(this::take);
        finish();
        return log;
    }

    private void take(PingLine line) {
        String text = line.text();
        PingTotals totals = PingTotals.windows(line);
        if (isReply(line)) {
            reply(line);
        } else if (totals != null) {
            check(totals);
        } else if (line.address() != null
                && HEADER.matcher(line.withoutAddresses()).matches()) {
            // What stands above the first header is a title.
            pendingLosses = rows.isEmpty() && log.size() == 0 ? 0 : pendingLosses;
            finish();
        } else if (ENGLISH_LOSS.matcher(text).find()
                || options.outcomes().lost().stream().anyMatch(text.toLowerCase(Locale.ROOT)::contains)
                || (SENTENCE.matcher(text).matches() && !FRAME.matcher(text).matches())
                || (text.endsWith(".") && line.address() != null)) {
            pendingLosses++;
            if (!summedUp
                    && text.chars().allMatch(letter -> letter < 128)
                    && log.assumptions().size() < 6) {
                log.assume("the line '" + Cells.shown(text) + "' is a loss");
            }
        } else if (!text.isEmpty() && !FRAME.matcher(text).matches() && !rows.isEmpty() && !summedUp) {
            doubtful = text;
        }
    }

    private void reply(PingLine line) {
        if (host != null && !host.equals(line.address())) {
            throw new BadInputException("one run has replies from both " + host + " and " + line.address()
                    + "; fit each host's lines apart");
        }
        host = line.address();
        countLosses();
        Run.collect(rows, line.packet(Integer.toString(rows.size()), PacketLog.DELIVERED, line.roundTrip()));
        replies++;
        summedUp = false;
    }

    private void countLosses() {
        for (; pendingLosses > 0; pendingLosses--) {
            log.assume("every other sentence among the replies is a loss");
            Run.collect(rows, new Packet(rows.size(), PacketLog.LOST, Double.NaN, Double.NaN));
        }
    }

    /** Windows counts a notice of an unreachable host as received, so that number is only an upper limit. */
    private void check(PingTotals totals) {
        countLosses();
        int packets = rows.size();
        // Ctrl-C may leave one packet without a line, and Ctrl-Break sums up without ending the run.
        boolean whole = (totals.sent() == packets || totals.sent() == packets + 1) && replies <= totals.received();
        if (!options.counting().ignoreSummary()) {
            if ((!whole && totals.sent() != packets - packetsAtSummary)
                    || (doubtful != null && totals.sent() == packets + 1)) {
                throw new BadInputException(
                        "ping's summary has " + totals.sent() + " packets, but " + packets
                                + " lines tell of one. Name a line that means a loss with --lost TEXT, or believe the lines with --ignore-summary");
            }
            log.assume(
                    totals.sent() == packets + 1
                            ? "the last packet of ping's summary has no line, so it was still in flight, and not counted"
                            : "ping's summary is right: it matches the lines");
        }
        doubtful = null;
        summedUp = true;
        packetsAtSummary = packets;
    }

    private void finish() {
        if (doubtful != null && !options.counting().ignoreSummary()) {
            throw new BadInputException(
                    "the line '" + Cells.shown(doubtful)
                            + "' may or may not be a loss, and no summary tells. Say --lost TEXT if it is, and --ignore-summary if not");
        } else if (!summedUp) {
            countLosses();
        }
        Run run = new Run(rows, LogOptions.Counting.NONE, true, log);
        run.append(0, PacketLog.LOST);
        if (run.count(PacketLog.LOST) > 0 && !options.times().byTime()) {
            log.assume("each loss is one tick, though Windows waits up to 4 s for it where a reply takes 1 s");
        }
        rows.clear();
        host = null;
        doubtful = null;
        summedUp = false;
        replies = 0;
        pendingLosses = 0;
        packetsAtSummary = 0;
    }
}
