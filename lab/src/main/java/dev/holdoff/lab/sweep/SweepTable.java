package dev.holdoff.lab.sweep;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.holdoff.lab.simulation.SimulationSummary;
import dev.holdoff.results.BadInputException;
import dev.holdoff.results.Json;
import dev.holdoff.results.Numbers;
import dev.holdoff.results.Version;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;

/** The rows of sweep.csv. It has no timing, so that a sweep gives the same bytes however it was run. */
record SweepTable(Grid grid) {
    private static final List<String> FIELDS = List.of(
            "status",
            "objective",
            "steady_fraction",
            "steady_mean_square",
            "steady_standard_error",
            "bound",
            "worst_ratio",
            "worst_tick",
            "heavy_tails",
            "runs",
            "ticks",
            "reason");

    /** What a spreadsheet would take for a formula, and the mark that keeps it text. */
    private static final Pattern FORMULA = Pattern.compile("[=+@'].*|-(?![\\d.]+(?:[eE][+-]?\\d+)?$).*");

    /** Returns the whole file, for the first points of the grid. */
    String text(List<SimulationSummary> summaries) {
        return Stream.concat(
                        Stream.of(header()),
                        IntStream.range(0, summaries.size()).mapToObj(point -> row(point, summaries.get(point))))
                .collect(Collectors.joining("\n", "", "\n"));
    }

    private String header() {
        return line(
                Stream.of(List.of("point"), grid.axes().stream().map(Axis::key).toList(), FIELDS)
                        .flatMap(List::stream));
    }

    String row(int point, SimulationSummary summary) {
        JsonNode fields = Json.valueOrText(Json.line(summary));
        return line(Stream.of(
                        Stream.of(Integer.toString(point + 1)),
                        grid.values(point).stream(),
                        FIELDS.stream()
                                .map(fields::get)
                                .map(value -> value.isDouble() ? Numbers.exact(value.asDouble()) : value.asText("")))
                .flatMap(Function.identity()));
    }

    /** Returns the summaries of the points so far, which are in order. A row that a kill cut short is passed over. */
    List<SimulationSummary> read(String name, String text) {
        List<String> lines = text.substring(0, Math.max(text.lastIndexOf('\n'), text.lastIndexOf('\r')) + 1)
                .lines()
                .toList();
        List<SimulationSummary> summaries = new ArrayList<>();
        for (int index = 0; index < lines.size(); index++) {
            String line = lines.get(index).strip();
            if (line.isEmpty() || line.equals(header())) {
                continue;
            }
            SimulationSummary summary = summaries.size() < grid.size() ? parse(line) : null;
            if (summary == null || !line.equals(row(summaries.size(), summary))) {
                throw new BadInputException(
                        name + ":" + (index + 1)
                                + ": this row was changed, as a spreadsheet does in saving, so the sweep cannot be resumed; restore it, or delete it and those after it");
            }
            summaries.add(summary);
        }
        return summaries;
    }

    private @Nullable SimulationSummary parse(String line) {
        try (CSVParser parser = CSVParser.parse(line, CSVFormat.DEFAULT)) {
            List<String> cells = parser.stream()
                    .flatMap(CSVRecord::stream)
                    .skip(1L + grid.axes().size())
                    .toList();
            var fields = JsonNodeFactory.instance.objectNode().put("version", Version.CURRENT);
            for (int i = 0; i < Math.min(cells.size(), FIELDS.size()); i++) {
                fields.put(
                        FIELDS.get(i),
                        cells.get(i).isEmpty() ? null : cells.get(i).replaceFirst("^'", ""));
            }
            SimulationSummary summary = Json.read(fields.toString(), SimulationSummary.class);
            boolean hasFigures = summary.objective() != null && summary.steadyFraction() != null;
            return fields.hasNonNull("status") && (hasFigures || summary.reason() != null) ? summary : null;
        } catch (IOException | UncheckedIOException e) {
            return null;
        }
    }

    private static String line(Stream<String> cells) {
        return CSVFormat.DEFAULT.format(
                cells.map(cell -> cell.replaceAll("\\p{Cc}", " ").strip())
                        .map(cell -> FORMULA.matcher(cell).matches() ? "'" + cell : cell)
                        .toArray());
    }
}
