package dev.holdoff.lab.sweep;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.holdoff.lab.Guarantee;
import dev.holdoff.lab.simulation.Settling;
import dev.holdoff.lab.simulation.SimulationSummary;
import dev.holdoff.loop.Experiment;
import dev.holdoff.results.BadInputException;
import dev.holdoff.results.Json;
import dev.holdoff.results.Numbers;
import dev.holdoff.results.Version;
import dev.holdoff.scenario.yaml.ScenarioException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;

/** The rows of sweep.csv. It has no timing, so that a sweep gives the same bytes however it was run. */
record SweepTable(Sweep sweep) {
    /** The fields of release 0.1.0. Each later table begins with those of the one before. */
    private static final String FIRST = "status,objective,steady_fraction,steady_mean_square,steady_standard_error,"
            + "bound,worst_ratio,worst_tick,heavy_tails,runs,ticks,reason";

    private static final String WITH_SETTLING = FIRST + ",settled,ticks_needed";

    /** The fields of release 0.2.0. */
    private static final String WITH_FALLS = WITH_SETTLING + ",guaranteed,verdict_tick,verdict_ratio,verdict_method,"
            + "steady_forced_fraction,lqr_cost,lqr_cost_standard_error,saturated_fraction,fallen_runs,fallen_fraction,"
            + "first_fall_tick,median_fall_tick,overflowed_runs,standing_mean_square";

    private static final String LATEST = WITH_FALLS + ",fails_when,crashed_runs,first_crash,"
            + "steady_fraction_standard_error,states,units,rms,mean,tracking_error,tracking_standard_error,"
            + "lost_input_fraction";

    /** What a sweep with loops on a medium adds. */
    private static final String OF_LOOPS = ",loop_count,loops_met,worst_loop,utilization,collisions";

    /**
     * The points that a file holds.
     *
     * @param migrated whether release 0.1.0 wrote them
     */
    record Stored(List<PointSummary> summaries, boolean migrated) {}

    /** The fields whose cells hold a list, as JSON. */
    private static final Set<String> LISTS =
            Set.of("states", "units", "rms", "mean", "tracking_error", "tracking_standard_error");

    /** What a spreadsheet would take for a formula, and the mark that keeps it text. */
    private static final Pattern FORMULA = Pattern.compile("[=+@'].*|-(?![\\d.]+(?:[eE][+-]?\\d+)?$).*");

    /** Returns the whole file, for the first points of the grid. */
    String text(List<PointSummary> summaries) {
        StringBuilder text = new StringBuilder(header(fields()) + "\n");
        for (int point = 0; point < summaries.size(); point++) {
            text.append(row(point, summaries.get(point))).append('\n');
        }
        return text.toString();
    }

    private String fields() {
        return sweep.hasLoops() ? LATEST + OF_LOOPS : LATEST;
    }

    private String header(String fields) {
        return line("point", sweep.grid().axes().stream().map(Axis::key), Stream.of(fields.split(",", -1)));
    }

    String row(int point, PointSummary summary) {
        return row(point, summary, fields());
    }

    private String row(int point, PointSummary summary, String fields) {
        JsonNode json = Json.valueOrText(Json.line(SweepSummary.Point.of(sweep.grid(), point, summary)));
        Stream<String> figures = Stream.of(fields.split(",", -1)).map(field -> cell(json.path(field)));
        return line(Integer.toString(point + 1), sweep.grid().values(point).stream(), figures);
    }

    private static String cell(JsonNode value) {
        return value.isArray()
                ? Json.line(value)
                : value.isDouble() ? Numbers.exact(value.asDouble()) : value.asText("");
    }

    /** Returns the summaries of the points so far, which are in order. A row that a kill cut short is passed over. */
    Stored read(String name, String text) {
        List<String> lines = text.substring(0, Math.max(text.lastIndexOf('\n'), text.lastIndexOf('\r')) + 1)
                .lines()
                .toList();
        String fields = Stream.of(FIRST, WITH_SETTLING, WITH_FALLS)
                .filter(older -> lines.stream().map(String::strip).anyMatch(header(older)::equals))
                .findFirst()
                .orElse(fields());
        List<PointSummary> summaries = new ArrayList<>();
        for (int index = 0; index < lines.size(); index++) {
            String line = lines.get(index).strip();
            if (line.isEmpty() || line.equals(header(fields))) {
                continue;
            }
            PointSummary summary = summaries.size() < sweep.grid().size()
                    ? parse(line, summaries.size(), !fields.startsWith(WITH_FALLS))
                    : null;
            if (summary == null || !line.equals(row(summaries.size(), summary, fields))) {
                throw new BadInputException(
                        name + ":" + (index + 1)
                                + ": this row was changed, as a spreadsheet does in saving, so the sweep cannot be resumed; restore it, or delete it and those after it");
            }
            summaries.add(summary);
        }
        return new Stored(summaries, fields.equals(FIRST));
    }

    private @Nullable PointSummary parse(String line, int point, boolean older) {
        try (CSVParser parser = CSVParser.parse(line, CSVFormat.DEFAULT)) {
            List<String> cells = parser.stream()
                    .flatMap(CSVRecord::stream)
                    .skip(1L + sweep.grid().axes().size())
                    .toList();
            String[] names = fields().split(",", -1);
            ObjectNode fields = Json.object().put("version", Version.CURRENT);
            for (int i = 0; i < Math.min(cells.size(), names.length); i++) {
                String cell = cells.get(i);
                if (LISTS.contains(names[i]) && !cell.isEmpty()) {
                    fields.set(names[i], Json.valueOrText(cell));
                } else {
                    fields.put(names[i], cell.isEmpty() ? null : cell.replaceFirst("^'", ""));
                }
            }
            if (older && fields.hasNonNull("objective")) {
                Experiment experiment = sweep.scenario(point).loops().get(0).experiment();
                fields.put("settled", Settling.settles(experiment));
                fields.put("ticks_needed", Settling.ticksNeeded(experiment));
                fields.put("guaranteed", Guarantee.holdsOnceStarted(experiment));
            }
            SimulationSummary summary = Json.read(fields.toString(), SimulationSummary.class);
            boolean hasFigures = summary.objective() != null && (summary.steadyFraction() != null || summary.anyFell());
            PointSummary.Loops loops =
                    fields.hasNonNull("worst_loop") ? Json.read(fields.toString(), PointSummary.Loops.class) : null;
            return fields.hasNonNull("status") && (hasFigures || summary.reason() != null)
                    ? new PointSummary(summary, loops)
                    : null;
        } catch (IOException | UncheckedIOException | ScenarioException e) {
            return null;
        }
    }

    private static String line(String point, Stream<String> varied, Stream<String> fields) {
        Stream<String> cells = Stream.concat(Stream.of(point), Stream.concat(varied, fields));
        return CSVFormat.DEFAULT.format(
                cells.map(cell -> cell.replaceAll("\\p{Cc}", " ").strip())
                        .map(cell -> FORMULA.matcher(cell).matches() ? "'" + cell : cell)
                        .toArray());
    }
}
