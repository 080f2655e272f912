package dev.holdoff.results;

import dev.holdoff.loop.TraceRow;
import dev.holdoff.model.Plant;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The columns of trace.csv, for a plant of a given size. */
public record TraceFormat(int states, int inputs) {
    public static TraceFormat of(Plant plant) {
        return new TraceFormat(plant.states(), plant.inputs());
    }

    public String header() {
        return "tick," + names("x", states) + names("estimate", states) + names("u", inputs)
                + "lookahead,sent,received,channel_state,input_late";
    }

    public String format(TraceRow row) {
        StringBuilder text = new StringBuilder(128).append(row.tick()).append(',');
        append(text, row.state());
        append(text, row.estimate());
        append(text, row.input());
        text.append(Numbers.exact(row.statistic()));
        text.append(row.sent() ? ",1" : ",0").append(row.received() ? ",1," : ",0,");
        if (row.channelState() != TraceRow.UNACKNOWLEDGED) {
            text.append(row.channelState() + 1);
        }
        return text.append(row.inputLate() ? ",1" : ",0").toString();
    }

    /** Hands over each row of a trace that Holdoff wrote. */
    public void read(Path file, Consumer<TraceRow> reader) throws IOException {
        try (BufferedReader lines = Files.newBufferedReader(file)) {
            lines.readLine();
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                reader.accept(parse(line.split(",", -1)));
            }
        }
    }

    private TraceRow parse(String[] cells) {
        int rest = 1 + 2 * states + inputs;
        return new TraceRow(
                Long.parseLong(cells[0]),
                numbers(cells, 1, states),
                numbers(cells, 1 + states, states),
                numbers(cells, 1 + 2 * states, inputs),
                Numbers.parse(cells[rest]),
                cells[rest + 1].equals("1"),
                cells[rest + 2].equals("1"),
                cells[rest + 3].isEmpty() ? TraceRow.UNACKNOWLEDGED : Integer.parseInt(cells[rest + 3]) - 1,
                cells[rest + 4].equals("1"));
    }

    private static double[] numbers(String[] cells, int first, int count) {
        double[] values = new double[count];
        for (int i = 0; i < count; i++) {
            values[i] = Numbers.parse(cells[first + i]);
        }
        return values;
    }

    private static void append(StringBuilder text, double[] values) {
        for (double value : values) {
            text.append(Numbers.exact(value)).append(',');
        }
    }

    private String names(String name, int count) {
        return states == 1 && inputs == 1
                ? name + ","
                : IntStream.rangeClosed(1, count)
                        .mapToObj(i -> name + "_" + i + ",")
                        .collect(Collectors.joining());
    }
}
