package dev.holdoff.report.plot;

import java.util.List;

/** The palette of Okabe and Ito, which stays distinct under the common kinds of colour blindness. */
public final class Colours {
    public static final String INK = "#222222";
    public static final String BLUE = "#0072B2";
    public static final String VERMILION = "#D55E00";
    public static final String GREEN = "#009E73";
    public static final String PINK = "#CC79A7";
    public static final String ORANGE = "#E69F00";
    public static final String SKY = "#56B4E9";
    public static final String GREY = "#777777";
    public static final String YELLOW = "#F0E442";

    private static final List<String> IN_TURN = List.of(BLUE, VERMILION, GREEN, PINK, ORANGE, SKY, GREY, YELLOW);

    /** Yellow is too pale for a small mark, so the darker colours of other palettes take its place. */
    private static final List<String> DARKER =
            List.of("#882255", "#332288", "#999933", "#117733", "#aa44dd", "#8c564b", "#ee3377", "#44aa99", "#222222");

    private Colours() {}

    public static String nth(int index) {
        return IN_TURN.get(index % IN_TURN.size());
    }

    /** Returns the colour of one of up to sixteen lines with marks. */
    public static String nthOfMany(int index) {
        int own = IN_TURN.indexOf(YELLOW);
        return index < own ? nth(index) : DARKER.get((index - own) % DARKER.size());
    }
}
