package dev.holdoff.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InterventionsIT {
    @TempDir
    Path folder;

    @Test
    void anImprovisedExperimentIsRecordedAndSimulatesToTheSameBytes() throws Exception {
        String words =
                "--out live --http 0 --set run.clock=lockstep --set run.ticks=10000000 --set events=[{\"tick\":9,\"ack_loss\":200}]";
        List<String> expected = new ArrayList<>(List.of("9,ack_loss"));
        try (Call run = Call.holdoff(folder, "run", Launch.PAPER, words)) {
            String url = run.awaitErr("dashboard at (\\S+)");
            Csv.awaitRows(folder.resolve("live/trace.csv"), 20);
            assertRefused(url, "{\"outage\": -1}", 400, "whole number");
            assertRefused(url, "outage: 3", 400, "JSON");
            assertRefused(url, "{\"tick\": 2, \"kick\": 1}", 409, "has begun");
            assertRefused(url, "{\"tick\": 10000001, \"kick\": 1}", 409, "ends on tick");
            for (String event : List.of(
                    "{\"outage\": 30}",
                    "{\"kick\": -40.5}",
                    "{\"drop\": \"50%\"}",
                    "{\"ack_loss\": 300}",
                    "{\"drop\": \"model\"}",
                    "{\"stop\": true}")) {
                JsonNode answer = new ObjectMapper()
                        .readTree(Web.post(url + "api/events", event).body());
                expected.add(answer.get("tick") + "," + answer.get("event").asText());
            }
            run.exits(0);
        }
        assertThat(Files.readAllLines(folder.resolve("live/events.csv")).stream()
                        .skip(1)
                        .map(row -> row.replaceFirst(",[^,]*,[^,]*$", "")))
                .isEqualTo(expected);
        assertThat(expected).endsWith(new Csv(folder.resolve("live/trace.csv")).size() - 1 + ",stop");
        Call.holdoff(folder, "simulate", "live/scenario.yaml", "--runs 1 --trace --out again")
                .exits(0);
        assertThat(folder.resolve("again/trace.csv")).hasSameBinaryContentAs(folder.resolve("live/trace.csv"));
    }

    private static void assertRefused(String url, String body, int status, String cause) throws Exception {
        HttpResponse<String> answer = Web.post(url + "api/events", body);
        assertThat(answer.statusCode()).isEqualTo(status);
        assertThat(answer.body()).contains(cause);
    }
}
