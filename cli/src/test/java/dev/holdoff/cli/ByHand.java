package dev.holdoff.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The three processes, each started by its own command on loopback. */
final class ByHand implements AutoCloseable {
    final int proxyPort = Launch.freeUdpPort();
    final int controllerPort = Launch.freeUdpPort();

    private final Path folder;
    private final String words;
    private final List<Launch> launched = new ArrayList<>();

    ByHand(Path folder, String words) throws IOException {
        this.folder = folder;
        this.words = words;
    }

    Launch start(String role, String more) throws IOException {
        return start(role, proxyPort, more);
    }

    Launch start(String role, int proxyAt, String more) throws IOException {
        String controller = " 127.0.0.1:" + controllerPort;
        String proxy = " localhost:" + proxyAt;
        String places = switch (role) {
            case "controller" -> "--listen" + controller;
            case "proxy" -> "--listen" + proxy + " --controller" + controller;
            default -> "--proxy" + proxy + " --controller" + controller;
        };
        Launch launch = Launch.holdoff(folder, role, Launch.PAPER, places + " --json " + words + " " + more);
        launched.add(launch);
        return launch;
    }

    static String url(Launch process) {
        return process.awaitErr("metrics at (\\S+/)metrics");
    }

    @Override
    public void close() {
        launched.forEach(Launch::close);
    }
}
