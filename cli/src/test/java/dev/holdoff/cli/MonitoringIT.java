package dev.holdoff.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The metrics of one run, against the manual, promtool, a real Prometheus and the Grafana dashboard. */
class MonitoringIT {
    @TempDir
    static Path folder;

    private static Call run;
    private static final List<String> urls = new ArrayList<>();

    @BeforeAll
    static void start() throws IOException {
        run = Call.holdoff(folder, "run", Launch.PAPER, "--out out --set run.period=20ms --set run.ticks=20000");
        Stream.of("sensor", "controller", "proxy").forEach(role -> urls.add(run.awaitErr(role + " metrics at (\\S+)")));
        Csv.awaitRows(folder.resolve("out/trace.csv"), 10);
    }

    @AfterAll
    static void stop() {
        run.close();
    }

    @Test
    void theManualListsExactlyTheMetricsThatAreServed() throws Exception {
        String page = Files.readString(Launch.ROOT.resolve("docs/results.md"));
        String loop = page.substring(page.indexOf("## Metrics"), page.indexOf("### Metrics of a medium"));
        assertThat(names(loop, "`(holdoff_\\w+)`")).isEqualTo(names(pages(), "# TYPE (\\w+?)(?:_max)? "));
    }

    @Test
    void everyQueryOfTheGrafanaDashboardNamesMetricsThatExist() throws Exception {
        Set<String> served = names(pages(), "\n(holdoff_\\w+)");
        assertThat(queries())
                .isNotEmpty()
                .allSatisfy(query ->
                        assertThat(names(query, "(holdoff_\\w+)")).isNotEmpty().isSubsetOf(served));
    }

    @Test
    void everyPagePassesPromtool() throws Exception {
        String promtool = Programs.find("promtool").toString();
        for (String url : urls) {
            Files.writeString(folder.resolve("page.txt"), Web.get(url));
            Launch.tool(folder, "sh", "-c", "\"$0\" check metrics <page.txt", promtool)
                    .exits(0);
        }
    }

    @Test
    void prometheusScrapesTheRunAndAnswersEveryQuery() throws Exception {
        String prometheus = Programs.find("prometheus").toString();
        String shipped = Files.readString(Launch.ROOT.resolve("monitoring/prometheus.yml"));
        Files.writeString(
                folder.resolve("prometheus.yml"),
                Pattern.compile("127\\.0\\.0\\.1:771(\\d)")
                        .matcher(shipped)
                        .replaceAll(usual -> URI.create(urls.get(Integer.parseInt(usual.group(1))))
                                .getAuthority()));
        try (Launch server = Launch.tool(
                folder,
                prometheus,
                "--config.file=prometheus.yml",
                "--storage.tsdb.path=data",
                "--web.listen-address=127.0.0.1:0")) {
            String api = "http://" + server.awaitErr("Listening on\" address=(127.0.0.1:[1-9]\\d+)")
                    + "/api/v1/query?query=";
            server.awaitErr("ready to receive");
            Launch.until(() -> Web.json(api + encoded("holdoff_ticks_total > 10"))
                            .at("/data/result")
                            .size()
                    == 3);
            for (String query : queries()) {
                Launch.until(() -> !Web.json(api + encoded(query.replace("$__rate_interval", "10s")))
                        .at("/data/result")
                        .isEmpty());
            }
        }
    }

    private static String encoded(String query) {
        return URLEncoder.encode(query, UTF_8);
    }

    private static List<String> queries() throws IOException {
        return new ObjectMapper()
                .readTree(Launch.ROOT.resolve("monitoring/grafana.json").toFile())
                .findValuesAsText("expr");
    }

    private static String pages() throws Exception {
        return Web.get(urls.get(0)) + Web.get(urls.get(1)) + Web.get(urls.get(2));
    }

    private static Set<String> names(String text, String pattern) {
        return Pattern.compile(pattern)
                .matcher(text)
                .results()
                .map(found -> found.group(1))
                .collect(Collectors.toSet());
    }
}
