package dev.holdoff.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A running process, whose output goes to files. */
record Job(Process process, Path out, Path err, long startNs) {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final int LIMIT_MINUTES = 60;

    /** Waits for the end. */
    Job finish() throws Exception {
        if (!process.waitFor(LIMIT_MINUTES, TimeUnit.MINUTES) || Files.size(out) == 0) {
            throw new IOException("no result: " + Files.readString(err));
        }
        return this;
    }

    /** Waits for the end, and returns the JSON that it printed. */
    JsonNode json() throws Exception {
        return JSON.readTree(finish().out.toFile());
    }

    /** Returns a number of that JSON, such as "lateness_us/p99". */
    double number(String path) throws Exception {
        return json().requiredAt("/" + path).asDouble();
    }

    /** Returns one of its counts in percent of its ticks. */
    double percent(String count) throws Exception {
        return 100 * number(count) / number("ticks");
    }

    /** Returns the time since its start. */
    double seconds() {
        return (double) (System.nanoTime() - startNs) / 1e9;
    }

    /** Waits until standard error matches, and returns the pattern's first group. */
    String announced(String pattern) throws Exception {
        while (process.isAlive()) {
            Matcher found = Pattern.compile(pattern).matcher(Files.readString(err));
            if (found.find()) {
                return found.group(1);
            }
            Thread.sleep(20);
        }
        throw new IOException("ended early: " + Files.readString(err));
    }

    /** Waits until a file has more than so many bytes, or the process has ended. */
    void awaitSize(Path file, long bytes) throws InterruptedException {
        while (process.isAlive() && file.toFile().length() <= bytes) {
            Thread.sleep(20);
        }
    }

    /** Waits for the end, and returns its largest resident memory in MB. */
    double peakMegabytes() throws InterruptedException {
        double peak = 0;
        while (!process.waitFor(100, TimeUnit.MILLISECONDS)) {
            peak = Math.max(peak, peakMegabytes(process.toHandle()));
        }
        return peak;
    }

    /** Returns a process's largest resident memory so far in MB, or 0 if it is gone. */
    static double peakMegabytes(ProcessHandle process) {
        try (Stream<String> lines = Files.lines(Path.of("/proc", Long.toString(process.pid()), "status"))) {
            return lines.filter(line -> line.startsWith("VmHWM"))
                    .mapToDouble(line -> Double.parseDouble(line.replaceAll("\\D", "")) * 1024 / 1e6)
                    .sum();
        } catch (IOException | UncheckedIOException gone) {
            return 0;
        }
    }
}
