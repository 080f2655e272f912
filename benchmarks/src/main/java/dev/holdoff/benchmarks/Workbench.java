package dev.holdoff.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;

/** One round of a benchmark: a scratch folder in which the product and the baselines are run as processes. */
final class Workbench implements AutoCloseable {
    final Path scratch = Files.createTempDirectory("holdoff-benchmarks");
    private final Path root;
    private final Path home;
    private final double scale;
    private final Readings readings;
    private final List<Process> started = new ArrayList<>();

    /** The examples and baselines are those of the checkout at {@code root}, and the product is the one installed at {@code home}. */
    Workbench(Path root, Path home, double scale, Readings readings) throws IOException {
        this.root = root;
        this.home = home;
        this.scale = scale;
        this.readings = readings;
    }

    void record(String name, double value) {
        readings.add(name, value);
    }

    /** Returns a round's usual length, times the factor of {@code --scale}. */
    long scaled(long usual) {
        return Math.max(1, Math.round(scale * (double) usual));
    }

    Job start(Object... command) throws IOException {
        Path out = Files.createTempFile(scratch, "out", ".txt");
        Path err = Files.createTempFile(scratch, "err", ".txt");
        long startNs = System.nanoTime();
        Process process = new ProcessBuilder(
                        Stream.of(command).map(String::valueOf).toList())
                .directory(scratch.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile())
                .start();
        started.add(process);
        return new Job(process, out, err, startNs);
    }

    /** Starts a command of the product on an example, with JSON output. An older release may not read ours, so its own comes first. */
    Job holdoff(String command, String example, String words) throws IOException {
        String file = "examples/" + example + ".yaml";
        return holdoff(command, (Files.exists(home.resolve(file)) ? home : root).resolve(file), words);
    }

    Job holdoff(String command, Path file, String words) throws IOException {
        return start(line(words, "sh", home.resolve("bin/holdoff"), command, file, "--json"));
    }

    /** Starts a C baseline, compiling it first if need be. */
    Job baseline(String name, String words) throws Exception {
        return start(line(words, compile(name, name, "-O2")));
    }

    /** Compiles a C baseline into a program of a given name, unless that is there already. */
    Path compile(String source, String name, String flags) throws Exception {
        Path program = scratch.resolve(name);
        if (!Files.exists(program)) {
            Path file = root.resolve("benchmarks/baselines/" + source + ".c");
            Job compiler = start(line(flags, "cc", file, "-o", program, "-lm"));
            if (compiler.process().waitFor() != 0) {
                throw new IOException("cannot compile " + source + ": " + Files.readString(compiler.err()));
            }
        }
        return program;
    }

    /** Returns a command line, with words after its first arguments. Only those first ones may hold spaces. */
    private static Object[] line(String words, Object... first) {
        return Stream.concat(Stream.of(first), Stream.of(words.split(" ", -1)).filter(word -> !word.isEmpty()))
                .toArray();
    }

    @Override
    public void close() throws IOException {
        started.forEach(process -> process.destroyForcibly().onExit().join());
        PathUtils.deleteDirectory(scratch);
    }
}
