package dev.holdoff.fitting.log;

import static java.util.Objects.requireNonNull;

import dev.holdoff.results.BadInputException;
import dev.holdoff.scenario.text.TextDecoding;
import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.AccessMode;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import org.apache.commons.io.IOUtils;

/** Opens a packet log, compressed or not and in any encoding, and recognises its form from its start. */
public final class LogReader {
    static final String IPERF =
            "this is iperf3's output, which gives only totals for each interval. The same totals can come from"
                    + " scattered losses or from one long burst, so bursts cannot be recovered; log each packet, with ping or irtt";

    private static final int START_CHARS = 1 << 16;
    private static final Pattern IPERF_SIGN = Pattern.compile("Lost/Total|\\[ *ID] +Interval");
    private static final Pattern COMMENT = Pattern.compile("(?m)^#.*");
    private static final Pattern DIGITS = Pattern.compile("[01,;\\s]+");

    private LogReader() {}

    /**
     * Reads a log with what the user knows of it.
     *
     * @throws BadInputException naming the file, what is wrong with it or in doubt, and the option that settles that
     */
    public static PacketLog read(Path file, LogOptions options) {
        try (InputStream bytes = new BufferedInputStream(open(file));
                BufferedReader text = new BufferedReader(TextDecoding.reader(uncompressed(bytes)), START_CHARS)) {
            PacketLog log = read(text, options);
            log.close();

            return log;
        } catch (BadInputException e) {
            throw new BadInputException(file + ": " + e.getMessage());
        } catch (IOException e) {
            throw BadInputException.unreadable(file, e);
        } catch (UncheckedIOException e) {
            throw BadInputException.unreadable(file, requireNonNull(e.getCause()));
        }
    }

    /** Unlike a channel's stream, this one can be buffered when the file is a pipe. */
    private static InputStream open(Path file) throws IOException {
        file.getFileSystem().provider().checkAccess(file, AccessMode.READ);
        return new FileInputStream(file.toFile());
    }

    private static InputStream uncompressed(InputStream bytes) throws IOException {
        bytes.mark(2);
        boolean gzipped = bytes.read() == 0x1f && bytes.read() == 0x8b;
        bytes.reset();
        return gzipped ? new GZIPInputStream(bytes, START_CHARS) : bytes;
    }

    private static PacketLog read(BufferedReader text, LogOptions options) throws IOException {
        char[] chars = new char[START_CHARS];
        text.mark(START_CHARS + 1);
        String start = new String(chars, 0, IOUtils.read(text, chars));
        text.reset();
        if (start.isBlank()) {
            throw new BadInputException("it is empty");
        } else if (start.indexOf(0) >= 0) {
            throw new BadInputException("it is a binary file; export a capture or a spreadsheet as CSV first");
        } else if (start.stripLeading().startsWith("{")) {
            return IrttLog.read(text, options);
        }
        BufferedReader lines = new BufferedReader(new LineLimit(text));
        List<String> head = start.lines().filter(line -> line.length() < 2000).toList();
        List<PingLine> printed = head.stream().map(PingLine::of).toList();
        Optional<TableLayout> table = TableLayout.find(head, options);
        if (IPERF_SIGN.matcher(start).find()) {
            throw new BadInputException(IPERF);
        } else if (table.isPresent() && statesOutcomes(table.get(), printed, options)) {
            return new TableLog(lines, table.get(), options).interpret();
        } else if (printed.stream().anyMatch(IrttText::recognises)) {
            return IrttText.read(lines, options);
        } else if (printed.stream().anyMatch(PingLog::recognises) || PingLog.isTestConnection(printed)) {
            return new PingLog(options).read(lines);
        } else if (start.lines().anyMatch(FpingLog::recognises)) {
            return FpingLog.read(lines, options);
        } else if (printed.stream().anyMatch(WindowsPingLog::recognises)) {
            return new WindowsPingLog(options).read(lines);
        } else if (DIGITS.matcher(COMMENT.matcher(start).replaceAll("")).matches()) {
            return digits(lines, options);
        } else if (table.isPresent()) {
            return new TableLog(lines, table.get(), options).interpret();
        }
        throw new BadInputException(
                "its form is not recognised. fit reads the output of ping, fping, hping, irtt and"
                        + " Test-Connection, a table with a row for each packet, a list of the numbers that arrived, and 0/1 text");
    }

    /** A table with a column of outcomes is a table, even if another column quotes ping's lines. */
    private static boolean statesOutcomes(TableLayout table, List<PingLine> head, LogOptions options) {
        int quoting = (int) head.stream()
                .takeWhile(line -> !PingLog.recognises(line) && !WindowsPingLog.recognises(line))
                .count();
        return (table.has(Heading.FLAG) || options.columns().outcome() != null)
                && table.delimiter() != ' '
                && table.names().size() > 1
                && table.headerLines() <= quoting
                && quoting < head.size();
    }

    private static PacketLog digits(BufferedReader text, LogOptions options) throws IOException {
        options.refuseColumns("0/1 text", false);
        LogOptions.Outcomes told = options.outcomes();
        boolean one = told.lost().equals(List.of("1")) || told.delivered().equals(List.of("0"));
        boolean zero = told.lost().equals(List.of("0")) || told.delivered().equals(List.of("1"));
        if (one == zero) {
            throw new BadInputException("it holds only 0 and 1. Which digit means lost? Say --lost 0 or --lost 1");
        }
        char lostDigit = one ? '1' : '0';
        PacketLog log = new PacketLog("digits", options);
        log.assume("each digit is a packet, and " + lostDigit + " means lost (--lost)");
        int number = 1;
        for (String line = text.readLine(); line != null; line = text.readLine(), number++) {
            if (line.isEmpty() || line.startsWith("#")) {
                continue;
            } else if (!DIGITS.matcher(line).matches()) {
                throw new BadInputException("line " + number + " holds something other than 0 and 1");
            }
            line.chars()
                    .filter(Character::isDigit)
                    .forEach(digit -> log.add(digit == lostDigit ? PacketLog.LOST : PacketLog.DELIVERED));
        }
        return log;
    }
}
