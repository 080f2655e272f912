package dev.holdoff.report.plot;

import java.util.ArrayList;
import java.util.List;

/**
 * A finished plot. Whatever draws returns a list of them, which is empty if there is nothing to draw.
 *
 * @param name of its file, without the ending
 * @param leads whether it comes before the page's table and notes
 */
public record Figure(String name, String title, String caption, String svg, boolean leads) {
    /** Joins lists of figures. */
    @SafeVarargs
    public static List<Figure> all(List<Figure>... parts) {
        List<Figure> all = new ArrayList<>();
        for (List<Figure> part : parts) {
            all.addAll(part);
        }
        return all;
    }

    /** Returns the same figure, to stand right under the headline. */
    public Figure leading() {
        return new Figure(name, title, caption, svg, true);
    }
}
