package dev.holdoff.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The three processes, each started by its own command on loopback. */
final class ByHand implements AutoCloseable {
    final int proxyPort = Launch.freeUdpPort();
    final int controllerPort = Launch.freeUdpPort();

    private final Path folder;
    private final String scenario;
    private final String words;
    private final List<Running> started = new ArrayList<>();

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
        List<Call> playing = new ArrayList<>();
        for (String role : roles) {
            playing.add(play(role, ""));
        }
        for (Call role : playing) {
            role.exits(0);
        }
    }

    /** Plays all three roles in this JVM, and returns the sensor, whose exit code its peers must share. */
    Call playAll(String sensorOnly) throws Exception {
        List<Call> peers = List.of(play("controller", ""), play("proxy", ""));
        Call sensor = play("sensor", sensorOnly);
        for (Call peer : peers) {
            peer.exits(sensor.exitCode());
        }
        return sensor;
    }

    /** Plays one role in this JVM. A peer must be one that its sensor will end. */
    Call play(String role, String more) throws IOException {
        return play(role, proxyPort, controllerPort, more);
    }

    Call play(String role, int proxyAt, int controllerAt, String more) throws IOException {
        Call call = Call.holdoff(folder, role, scenario, options(role, proxyAt, controllerAt, more));
        started.add(call);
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
        return Launch.command(role, scenario, options(role, proxyAt, controllerAt, more));
    }

    private String options(String role, int proxyAt, int controllerAt, String more) {
        String controller = " 127.0.0.1:" + controllerAt;
        String proxy = " localhost:" + proxyAt;
        String places = switch (role) {
            case "controller" -> "--listen" + controller;
            case "proxy" -> "--listen" + proxy + " --controller" + controller;
            default -> "--proxy" + proxy + " --controller" + controller;
        };
        return places + " --json " + words + " " + more;
    }

    private Launch launch(List<String> command) throws IOException {
        Launch launch = new Launch(folder, Map.of(), command);
        started.add(launch);
        return launch;
    }

    static String url(Running process) {
        return process.awaitErr("metrics at (\\S+/)metrics");
    }

    @Override
    public void close() {
        started.forEach(Running::close);
    }
}
