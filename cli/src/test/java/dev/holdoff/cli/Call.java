package dev.holdoff.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThatNoException;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine;

/**
 * A command in this JVM, over real files and sockets. The children of {@code run} are threads here. That saves starting and compiling up to
 * four JVMs, so it suits every test that is not about a process's signals, streams, flags or timing, as those of {@link Launch} are.
 */
final class Call implements Running {
    private static final Set<String> WRITE_RESULTS = Set.of("simulate", "tune", "fit", "run", "sensor", "proxy");
    private static final Set<String> LIVE = Set.of("run", "sensor", "proxy", "controller");
    private static final Set<String> TAKE_A_PATH =
            Set.of("analyze", "simulate", "tune", "fit", "run", "--out", "--plugin", "--key-file");
    private static final Capture OUT = new Capture(System.out);
    private static final Capture ERR = new Capture(System.err);

    static {
        System.setOut(new PrintStream(OUT, true, UTF_8));
        System.setErr(new PrintStream(ERR, true, UTF_8));
    }

    private final ByteArrayOutputStream out = new ByteArrayOutputStream();
    private final ByteArrayOutputStream err = new ByteArrayOutputStream();

    private final FutureTask<Integer> code;

    private Call(List<String> words) {
        code = new FutureTask<>(() -> {
            OUT.own.set(out);
            ERR.own.set(err);
            CommandLine command = Holdoff.commandLine(words);
            if (words.get(0).equals("run")) {
                command.getSubcommands().get("run").<RunCommand>getCommand().starter =
                        (role, run, arguments) -> new ChildThread(role, arguments);
            }
            return command.execute(words.toArray(String[]::new));
        });
        // A command's shutdown hook waits for the thread that ran it, so that must be one which ends.
        new Thread(code).start();
    }

    /** Takes the arguments of {@link Launch#holdoff}. */
    static Call holdoff(Path folder, String command, String scenario, String words) throws IOException {
        List<String> line = Launch.command(command, scenario, words);
        return in(folder, line.subList(line.indexOf(command), line.size()));
    }

    /** A JVM cannot change its working folder, so this makes the paths absolute, and keeps the results in that folder. */
    static Call in(Path folder, List<String> words) throws IOException {
        List<String> absolute = new ArrayList<>();
        String previous = "";
        for (String word : words) {
            int path = TAKE_A_PATH.contains(previous) && !word.startsWith("-")
                    ? 0
                    : word.matches("[\\w.]+\\.file=.*") ? word.indexOf('=') + 1 : -1;
            absolute.add(path < 0 ? word : word.substring(0, path) + folder.resolve(word.substring(path)));
            previous = path < 0 ? word : "";
        }
        if (WRITE_RESULTS.contains(words.get(0)) && !words.contains("--out")) {
            absolute.add("--out=" + Files.createTempDirectory(folder, "results"));
        }
        if (LIVE.contains(words.get(0))) {
            // Placing threads would confine this whole JVM, and whatever it starts later.
            absolute.add("--set=run.placement=none");
        }
        return of(absolute);
    }

    static Call of(List<String> words) {
        return new Call(words);
    }

    /** Waits for the end, since results come last. */
    @Override
    public String out() {
        Launch.until(code::isDone);
        return out.toString(UTF_8);
    }

    @Override
    public String err() {
        return err.toString(UTF_8);
    }

    @Override
    public boolean isAlive() {
        return !code.isDone();
    }

    @Override
    public int exitCode() throws InterruptedException {
        try {
            return code.get(Launch.LIMIT.toSeconds(), TimeUnit.SECONDS);
        } catch (ExecutionException | TimeoutException e) {
            throw new AssertionError(err(), e);
        }
    }

    @Override
    public Call exits(int expected) throws InterruptedException {
        Running.super.exits(expected);
        return this;
    }

    /** Stops a loop from its dashboard, and lets it finish writing before its folder is deleted. Any other command must come to an end by itself. */
    @Override
    public void close() {
        Matcher dashboard = Pattern.compile("dashboard at (\\S+)").matcher(err());
        if (isAlive() && dashboard.find()) {
            assertThatNoException().isThrownBy(() -> Web.post(dashboard.group(1) + "api/events", "{\"stop\": true}"));
            Launch.until(code::isDone);
        }
    }

    /** Keeps apart what commands print at the same time. */
    private static final class Capture extends OutputStream {
        @SuppressWarnings("ThreadLocalUsage") // There are two, and both are static.
        final ThreadLocal<OutputStream> own = new InheritableThreadLocal<>();

        private final OutputStream shared;

        Capture(OutputStream shared) {
            this.shared = shared;
        }

        @Override
        public void write(int b) throws IOException {
            write(new byte[] {(byte) b}, 0, 1);
        }

        @Override
        public void write(byte[] bytes, int from, int length) throws IOException {
            Objects.requireNonNullElse(own.get(), shared).write(bytes, from, length);
        }
    }
}
