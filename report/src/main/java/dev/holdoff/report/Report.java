package dev.holdoff.report;

import com.samskivert.mustache.Mustache;
import dev.holdoff.report.plot.Figure;
import dev.holdoff.results.Resources;
import dev.holdoff.results.ResultFolder;
import dev.holdoff.results.Version;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** report.html: one file that opens offline. Each of its figures is also saved as SVG. */
public final class Report {
    public static final String FILE = "report.html";

    private static final int MAX_SOURCE_CHARS = 20_000;

    private Report() {}

    /**
     * Writes the page and the figures into the folder.
     *
     * @param source the scenario or channel, shown at the end
     */
    public static void write(ResultFolder folder, String title, Printout out, List<Figure> figures, String source)
            throws IOException {
        for (Figure figure : figures) {
            folder.replace(figure.name() + ".svg", figure.svg());
        }
        Map<String, Object> fields = new HashMap<>(Map.of("title", title, "version", Version.CURRENT, "result", out));
        fields.put("leading", figures.stream().filter(Figure::leads).toList());
        fields.put("figures", figures.stream().filter(figure -> !figure.leads()).toList());
        fields.put(
                "source", source.length() > MAX_SOURCE_CHARS ? source.substring(0, MAX_SOURCE_CHARS) + "\n…" : source);
        fields.put("style", Resources.text(Report.class, "report.css"));
        String template = Resources.text(Report.class, "report.mustache");
        folder.replace(FILE, Mustache.compiler().compile(template).execute(fields));
    }
}
