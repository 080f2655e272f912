package dev.holdoff.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;

/** The three processes, each started by its own command on loopback. */
final class ByHand implements AutoCloseable {
    final int proxyPort = Launch.freeUdpPort();
    final int controllerPort = Launch.freeUdpPort();

    private final Path folder;
    private final String scenario;
    private final String words;
    private final List<Launch> launched = new ArrayList<>();

    ByHand(Path folder, String words) throws IOException {
        this(folder, Launch.PAPER, words);
    }

    ByHand(Path folder, String scenario, String words) throws IOException {
        this.folder = folder;
        this.scenario = scenario;
        this.words = words;
    }

    Launch start(String role, String more) throws IOException {
        return start(role, proxyPort, more);
    }

    Launch start(String role, int proxyAt, String more) throws IOException {
        return start(role, proxyAt, controllerPort, more);
    }

    Launch start(String role, int proxyAt, int controllerAt, String more) throws IOException {
        return launch(command(role, proxyAt, controllerAt, more));
    }

    /** Plays roles in this JVM, over real sockets, until all have succeeded. That suits the peers of the process under test. */
    void complete(List<String> roles) throws Exception {
        for (Future<Call> playing : roles.stream().map(role -> play(role, "")).toList()) {
            playing.get().exits(0);
        }
    }

    /** Plays all three roles in this JVM, and returns the sensor, whose exit code its peers must share. */
    Call playAll(String sensorOnly) throws Exception {
        List<Future<Call>> peers = List.of(play("controller", ""), play("proxy", ""));
        Call sensor = play("sensor", sensorOnly).get();
        for (Future<Call> peer : peers) {
            peer.get().exits(sensor.code());
        }
        return sensor;
    }

    /** Plays one role in this JVM. Only a role that comes to an end by itself may be played here. */
    Future<Call> play(String role, String more) {
        return play(role, proxyPort, controllerPort, more);
    }

    Future<Call> play(String role, int proxyAt, int controllerAt, String more) {
        // Placing threads would confine this whole JVM, and whatever it starts later.
        List<String> line = command(role, proxyAt, controllerAt, more + " --set run.placement=none");
        FutureTask<Call> call = new FutureTask<>(() -> Call.in(folder, line.subList(line.indexOf(role), line.size())));
        new Thread(call).start();
        return call;
    }

    /** Starts a role as release 0.1.0 had it. */
    Launch startReleased(String role) throws IOException {
        return startReleased("0.1.0", role);
    }

    Launch startReleased(String release, String role) throws IOException {
        List<String> today = command(role, proxyPort, controllerPort, "");
        List<String> command = new ArrayList<>(Released.launcher(release));
        command.addAll(today.subList(today.indexOf(role), today.size()));
        return launch(command);
    }

    private List<String> command(String role, int proxyAt, int controllerAt, String more) {
        String controller = " 127.0.0.1:" + controllerAt;
        String proxy = " localhost:" + proxyAt;
        String places = switch (role) {
            case "controller" -> "--listen" + controller;
            case "proxy" -> "--listen" + proxy + " --controller" + controller;
            default -> "--proxy" + proxy + " --controller" + controller;
        };
        return Launch.command(role, scenario, places + " --json " + words + " " + more);
    }

    private Launch launch(List<String> command) throws IOException {
        Launch launch = new Launch(folder, Map.of(), command);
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
