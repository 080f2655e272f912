package dev.holdoff.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A scratch folder in which the product and the baselines are run as processes. */
final class Workbench implements AutoCloseable {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final int LIMIT_MINUTES = 60;

    final Path root;
    private final Path home;
    private final double scale;
    final Path scratch = Files.createTempDirectory("holdoff-benchmarks");
    private final List<Process> started = new ArrayList<>();

    /** A running process, whose output goes to files. */
    record Job(Process process, Path out, Path err) {
        /** Waits for the end, and returns the JSON that it printed. */
        JsonNode result() throws IOException, InterruptedException {
            if (!process.waitFor(LIMIT_MINUTES, TimeUnit.MINUTES) || Files.size(out) == 0) {
                throw new IOException("no result: " + Files.readString(err));
            }
            return JSON.readTree(out.toFile());
        }

        /** Waits until standard error matches, and returns the pattern's first group. */
        String announced(String pattern) throws IOException, InterruptedException {
            while (process.isAlive()) {
                Matcher found = Pattern.compile(pattern).matcher(Files.readString(err));
                if (found.find()) {
                    return found.group(1);
                }
                Thread.sleep(20);
            }
            throw new IOException("ended early: " + Files.readString(err));
        }
    }

    /** The examples and baselines are those of the checkout at {@code root}, and the product is the one installed at {@code home}. */
    Workbench(Path root, Path home, double scale) throws IOException {
        this.root = root;
        this.home = home;
        this.scale = scale;
    }

    /** Returns a round's usual length, times the factor of {@code --scale}. */
    String scaled(long usual) {
        return Long.toString(Math.max(1, Math.round(scale * (double) usual)));
    }

    Job start(List<String> command) throws IOException {
        Path out = Files.createTempFile(scratch, "out", ".txt");
        Path err = Files.createTempFile(scratch, "err", ".txt");
        started.add(new ProcessBuilder(command)
                .directory(scratch.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile())
                .start());
        return new Job(started.get(started.size() - 1), out, err);
    }

    /** Starts a command of the product on an example, with JSON output. An older release may not read ours, so its own comes first. */
    Job holdoff(String command, String example, String words) throws IOException {
        String file = "examples/" + example + ".yaml";
        return holdoff(command, (Files.exists(home.resolve(file)) ? home : root).resolve(file), words);
    }

    Job holdoff(String command, Path file, String words) throws IOException {
        List<String> line = new ArrayList<>(
                List.of("sh", home.resolve("bin/holdoff").toString(), command, file.toString(), "--json"));
        Pattern.compile(" +")
                .splitAsStream(words)
                .filter(word -> !word.isEmpty())
                .forEach(line::add);
        return start(line);
    }

    /** Starts a C baseline, compiling it first if need be. */
    Job baseline(String name, String... arguments) throws IOException, InterruptedException {
        Path program = compile(name, name, "-O2");
        return start(Stream.concat(Stream.of(program.toString()), Arrays.stream(arguments))
                .toList());
    }

    /** Compiles a C baseline into a program of a given name, unless that is there already. */
    Path compile(String source, String name, String... flags) throws IOException, InterruptedException {
        Path program = scratch.resolve(name);
        if (!Files.exists(program)) {
            List<String> command = new ArrayList<>(List.of(
                    "cc",
                    root.resolve("benchmarks/baselines/" + source + ".c").toString(),
                    "-o",
                    program.toString(),
                    "-lm"));
            command.addAll(List.of(flags));
            Job compiler = start(command);
            if (compiler.process().waitFor() != 0) {
                throw new IOException("cannot compile " + source + ": " + Files.readString(compiler.err()));
            }
        }
        return program;
    }

    /** Returns a process's resident memory in MB, from a line of Linux's status file such as VmHWM, or 0 if it is gone. */
    static double megabytes(ProcessHandle process, String field) {
        try (Stream<String> lines = Files.lines(Path.of("/proc", Long.toString(process.pid()), "status"))) {
            return lines.filter(line -> line.startsWith(field))
                    .mapToDouble(line -> Double.parseDouble(line.replaceAll("\\D", "")) * 1024 / 1e6)
                    .sum();
        } catch (IOException | UncheckedIOException gone) {
            return 0;
        }
    }

    /** Returns all the CPU time so far, and the part of it that a hypervisor gave to others. */
    static long[] cpuTimes() throws IOException {
        long[] times = Arrays.stream(
                        Files.readAllLines(Path.of("/proc/stat")).get(0).split(" +", -1))
                .skip(1)
                .limit(8)
                .mapToLong(Long::parseLong)
                .toArray();
        return new long[] {Arrays.stream(times).sum(), times[7]};
    }

    @Override
    public void close() throws IOException {
        started.forEach(process -> process.destroyForcibly().onExit().join());
        try (Stream<Path> files = Files.walk(scratch)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.deleteIfExists(file);
            }
        }
    }
}
