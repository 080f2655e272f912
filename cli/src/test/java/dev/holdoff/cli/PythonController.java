package dev.holdoff.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The controller of examples/python, as a process. */
final class PythonController {
    private static final String PYTHON = "/usr/bin/python3";

    private PythonController() {}

    static Launch start(Path folder, int port, String... options) throws IOException, InterruptedException {
        Programs.require(
                Files.exists(Path.of(PYTHON))
                        && Launch.tool(folder, PYTHON, "-c", "import google.protobuf")
                                        .exitCode()
                                == 0,
                "python3-protobuf is not installed");
        Launch.tool(
                        folder,
                        Programs.find("protoc").toString(),
                        "--python_out=.",
                        "-I",
                        Launch.ROOT.resolve("proto/src/main/protobuf").toString(),
                        "holdoff.proto")
                .exits(0);
        List<String> command = new ArrayList<>(
                List.of(PYTHON, "-B", Launch.example("python/controller.py"), "--listen", "127.0.0.1:" + port));
        command.addAll(List.of(options));
        return new Launch(folder, Map.of("PYTHONPATH", "."), command);
    }
}
