package dev.holdoff.results;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;

/**
 * A row of timing.csv, which a real-time run writes for each tick after tick 0.
 *
 * @param latenessNs how long after its due time the tick began
 * @param roundTripNs from a request to the controller to its answer, or a negative number if none came
 */
public record TimingRow(long tick, long latenessNs, long roundTripNs) {
    public static final String HEADER = "tick,lateness_ns,round_trip_ns";

    public String format() {
        return tick + "," + latenessNs + "," + (roundTripNs < 0 ? "" : Long.toString(roundTripNs));
    }

    /** Hands over each row of a file that Holdoff wrote. */
    public static void read(Path file, Consumer<TimingRow> reader) throws IOException {
        try (BufferedReader lines = Files.newBufferedReader(file)) {
            lines.readLine();
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                String[] cells = line.split(",", -1);
                reader.accept(new TimingRow(
                        Long.parseLong(cells[0]),
                        Long.parseLong(cells[1]),
                        cells[2].isEmpty() ? -1 : Long.parseLong(cells[2])));
            }
        }
    }
}
