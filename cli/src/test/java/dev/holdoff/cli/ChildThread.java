package dev.holdoff.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.holdoff.live.Child;
import dev.holdoff.proto.wire.Role;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;

/** A child of {@code run} on a thread of this JVM. It talks to the supervisor through pipes, as a process does, but cannot be killed. */
final class ChildThread extends Process {
    private final Pipe input = Pipe.open();
    private final Pipe output = Pipe.open();
    private final CompletableFuture<Integer> code = new CompletableFuture<>();

    ChildThread(Role role, List<String> arguments) throws IOException {
        String[] words =
                Stream.concat(Stream.of(role.name()), arguments.stream()).toArray(String[]::new);
        new Thread(() -> {
                    try (PrintStream parent = new PrintStream(Channels.newOutputStream(output.sink()), true, UTF_8)) {
                        code.complete(Child.serve(words, Channels.newInputStream(input.source()), parent));
                    } catch (InterruptedException e) {
                        throw new IllegalStateException(e);
                    } finally {
                        code.complete(1);
                        destroy();
                    }
                })
                .start();
    }

    @Override
    public OutputStream getOutputStream() {
        return Channels.newOutputStream(input.sink());
    }

    @Override
    public InputStream getInputStream() {
        return Channels.newInputStream(output.source());
    }

    @Override
    public InputStream getErrorStream() {
        return InputStream.nullInputStream();
    }

    @Override
    public CompletableFuture<Process> onExit() {
        return code.thenApply(ended -> this);
    }

    @Override
    public int waitFor() {
        return code.join();
    }

    @Override
    public int exitValue() {
        if (!code.isDone()) {
            throw new IllegalThreadStateException();
        }
        return code.join();
    }

    /** A child stops when its input closes. */
    @Override
    public void destroy() {
        new PrintStream(getOutputStream(), true, UTF_8).close();
    }
}
