package dev.holdoff.live;

import com.sun.management.OperatingSystemMXBean;
import dev.holdoff.loop.RunSettings;
import dev.holdoff.node.Names;
import dev.holdoff.proto.wire.Role;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Starts a child with the flags of this JVM, in which the launcher has already let the user's choices win over ours. */
final class ChildJvm {
    /** On two cores the optimising compiler slows the first few hundred thousand ticks of a lockstep run, and only then pays. */
    private static final long TICKS_WORTH_OPTIMISING = 2_000_000;

    /** A collection stops a process for about this long, however much garbage it finds. */
    private static final Duration PAUSE = Duration.ofMillis(1);

    /** With their heaps enlarged and touched, a run's processes take about half of this. */
    private static final long AMPLE_MEMORY_BYTES = 1_000_000_000;

    /** What these hold is among this JVM's flags, and a child would apply it a second time. */
    private static final List<String> READ_BY_THE_JVM =
            List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS");

    /** The JVM also lists the lines of a -XX:Flags file, such as "+UseG1GC", which no command line takes. */
    private static final Pattern OPTION = Pattern.compile("-[-XDa-z]");

    private ChildJvm() {}

    static Process start(Role role, RunSettings run, List<String> arguments) throws IOException {
        Path jar = Path.of(System.getProperty("java.class.path")).toAbsolutePath();
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
                .filter(flag -> OPTION.matcher(flag).lookingAt())
                .forEach(command::add);
        if (command.size() == 1) {
            // Started as a bare jar, without the launcher.
            command.add("@" + jar.resolveSibling("common.options"));
            command.add("@" + jar.resolveSibling("live.options"));
        }
        suit(command, run, System.getenv(), memoryBytes());
        command.addAll(List.of("-cp", jar.toString(), Child.class.getName(), Names.of(role)));
        command.addAll(arguments);
        ProcessBuilder builder = new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT);
        READ_BY_THE_JVM.forEach(builder.environment()::remove);
        return builder.start();
    }

    /** Returns the memory of the machine, or a container's limit. */
    private static long memoryBytes() {
        return ManagementFactory.getOperatingSystemMXBean() instanceof OperatingSystemMXBean system
                ? system.getTotalMemorySize()
                : 0;
    }

    /** Changes those of the launcher's flags that do not suit this run, and none that the user chose. */
    static void suit(List<String> flags, RunSettings run, Map<String, String> environment, long memoryBytes) {
        Predicate<String> chosen = text -> Stream.concat(READ_BY_THE_JVM.stream(), Stream.of("HOLDOFF_OPTS"))
                .anyMatch(name -> environment.getOrDefault(name, "").contains(text));
        if (run.lockstep() && run.ticks() >= TICKS_WORTH_OPTIMISING && !chosen.test("TieredStopAtLevel")) {
            Collections.replaceAll(flags, "-XX:TieredStopAtLevel=1", "-XX:TieredStopAtLevel=4");
        }
        if (run.lockstep() || memoryBytes < AMPLE_MEMORY_BYTES) {
            // Lockstep has no late ticks to prevent, and a container that runs out of memory kills a process.
            flags.removeIf(flag -> flag.equals("-XX:+AlwaysPreTouch") && !chosen.test("AlwaysPreTouch"));
        } else if (run.period().compareTo(PAUSE) < 0
                && flags.contains("-Xmn24m")
                && !chosen.test("-Xm")
                && !chosen.test("MaxRAM")) {
            // Each collection makes ticks late, and a larger young generation needs fewer.
            Collections.replaceAll(flags, "-Xms48m", "-Xms88m");
            Collections.replaceAll(flags, "-Xmn24m", "-Xmn64m");
        }
    }
}
