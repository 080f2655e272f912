package dev.holdoff.report.plot;

import com.samskivert.mustache.Escapers;
import com.samskivert.mustache.Mustache;
import java.util.List;

/** An SVG document with a plotting area and its axes. Text is escaped, so it stays text. */
final class Svg {
    static final int WIDTH = 640;
    static final int LEFT = 74;
    static final int RIGHT = 616;
    static final int TOP = 14;
    static final int BOTTOM = 314;

    /** Where the legend begins. */
    static final int FOOT = 372;

    private static final Mustache.Escaper XML =
            Escapers.simple(new String[][] {{"&", "&amp;"}, {"<", "&lt;"}, {">", "&gt;"}});

    private final StringBuilder xml = new StringBuilder();
    private final String title;
    private int top = TOP;
    private int bottom = BOTTOM;

    Svg(String title, int height) {
        this.title = title;
        String box = "0 0 " + WIDTH + " " + height;
        String font = "Helvetica, Arial, sans-serif";
        String attributes = "width height viewBox role font-family font-size fill xmlns";
        open("svg", attributes, WIDTH, height, box, "img", font, 13, Colours.INK, "http://www.w3.org/2000/svg");
        words("title", title, "");
        shape("rect", "width height fill", WIDTH, height, "white");
    }

    Figure figure(String name, String caption) {
        return new Figure(name, title, caption, xml + "</svg>", false);
    }

    static double x(double place) {
        return LEFT + place * (RIGHT - LEFT);
    }

    double y(double place) {
        return bottom - place * (bottom - top);
    }

    /** Moves the plotting area up or down, for what is drawn from now on. */
    void area(int newTop, int newBottom) {
        top = newTop;
        bottom = newBottom;
    }

    static String number(double coordinate) {
        return Double.toString((double) Math.round(coordinate * 10) / 10);
    }

    void grid(List<Scale.Mark> across, List<Scale.Mark> up) {
        for (Scale.Mark mark : across) {
            shape("line", "x1 x2 y1 y2 stroke", x(mark.at()), x(mark.at()), top, bottom + 4, "#dddddd");
            mark(mark, x(mark.at()), bottom + 19, "middle");
        }
        for (Scale.Mark mark : up) {
            shape("line", "x1 x2 y1 y2 stroke", LEFT - 4, RIGHT, y(mark.at()), y(mark.at()), "#dddddd");
            mark(mark, LEFT - 7, y(mark.at()) + 4, "end");
        }
    }

    void frame(String across, String up) {
        shape("rect", "x y width height fill stroke", LEFT, top, RIGHT - LEFT, bottom - top, "none", Colours.INK);
        words("text", across, "x y text-anchor", x(0.5), bottom + 40, "middle");
        words("text", up, "transform x y text-anchor", "rotate(-90)", -y(0.5), 16, "middle");
    }

    void shade(String colour, double x, double y, double width, double height) {
        shape("rect", "x y width height fill fill-opacity", x, y, width, height, colour, 0.2);
    }

    /** Writes an element without content. The attributes are named in one string, with spaces between. */
    void shape(String name, String attributes, Object... values) {
        words(name, "", attributes, values);
    }

    void words(String name, String words, String attributes, Object... values) {
        open(name, attributes, values);
        // XML has no way to write control characters.
        xml.append(XML.escape(words.replaceAll("[\\p{Cc}\\x{FFFE}\\x{FFFF}]", " ")));
        xml.append("</" + name + ">");
    }

    private void mark(Scale.Mark mark, double x, double y, String anchor) {
        open("text", "x y text-anchor", x, y, anchor);
        xml.append(XML.escape(mark.text()));
        if (!mark.exponent().isEmpty()) {
            words("tspan", mark.exponent(), "dy font-size", -5, 10);
        }
        xml.append("</text>");
    }

    /** The values are our own numbers, colours and paths, and never a user's text. */
    private void open(String name, String attributes, Object... values) {
        xml.append("<" + name);
        String[] names = attributes.split(" ", -1);
        for (int i = 0; i < values.length; i++) {
            Object value = values[i] instanceof Double coordinate ? number(coordinate) : values[i];
            xml.append(" " + names[i] + "=\"" + value + "\"");
        }
        xml.append('>');
    }
}
