package dev.holdoff.live;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** What a thread's stack shows of a user's plugin. Taking one pauses the JVM, so it is never done between ticks of a sound run. */
record PluginStack(List<StackTraceElement> frames) {
    static PluginStack of(Thread thread) {
        return new PluginStack(Arrays.asList(thread.getStackTrace()));
    }

    /** Returns the stacks of all threads that are in a plugin's code. */
    static List<PluginStack> all() {
        return Thread.getAllStackTraces().values().stream()
                .map(frames -> new PluginStack(Arrays.asList(frames)))
                .filter(PluginStack::inPlugin)
                .toList();
    }

    boolean inPlugin() {
        return innermost().isPresent();
    }

    /** Returns whether Holdoff waits for this thread, as it does not for one that the plugin started. */
    boolean calledByHoldoff() {
        return frames.stream().anyMatch(frame -> frame.getClassName().startsWith("dev.holdoff."));
    }

    /** The JVM's handler of signals does not go through Runtime.exit, so this tells the two apart. */
    boolean exiting() {
        return frames.stream()
                .anyMatch(frame -> frame.getClassName().equals(Runtime.class.getName())
                        && frame.getMethodName().equals("exit"));
    }

    /** Says what the plugin did and on which line: that it called System.exit, or else the given words. */
    String fault(String otherwise) {
        return (exiting() ? "it called System.exit" : otherwise)
                + innermost().map(frame -> ", at " + frame).orElse("");
    }

    /** The JDK's classes are in named modules, and ours come from the class path's loader, which is named "app". */
    private Optional<StackTraceElement> innermost() {
        return frames.stream()
                .filter(frame -> frame.getModuleName() == null
                        && !"app".equals(frame.getClassLoaderName())
                        && !frame.getClassName().startsWith("jdk."))
                .findFirst();
    }
}
