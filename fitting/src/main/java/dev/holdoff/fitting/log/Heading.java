package dev.holdoff.fitting.log;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What the name of a column tells. A name that is not known here leads to a question, never to a guess. */
enum Heading {
    SEQUENCE("seq|seqno|seqnr|seqnum|seqnumber|seqid|sequence|sequenceno|sequencenumber|sequenceid|icmpseq|sn|fcnt"
            + "|fcntup|tick|counter|framecounter|packetcounter|packetid|packetno|packetnumber|pktid|pktno|pktnum"
            + "|sequenz|sequenznummer|secuencia"),
    LOST("lost|loss|dropped|drop|islost"),
    /** Says yes or no to a packet's arrival, or to its loss. */
    FLAG("received|recv|rcvd|rx|delivered|arrived|success|ok|isreceived"),
    ROUND_TRIP("rtt.*|.*rtt|(?:latency|delay|roundtrip(?:time)?|responsetime)(?:[mun]?s)?"),
    SENDER(".*(?:ssrc|sender|src|source|node|dev|host|flow|stream|mac|addr|mote|sensor).*|id"),
    TIME("(?:frame|send|sent|tx|rx|recv|arrival)?(?:time(?:stamp)?|ts|t|datetime)(?:relative|epoch)?(?:[mun]?s|sec)?"),
    /** A quantity that may well take only a few values. The last word decides: channel_loss is none. */
    MEASURE("(?:.*(?:rssi?|snr|lqi|rsrp|rsrq|freq(?:uency)?|channel|length|size|bytes|temp(?:eratur[ae]?)?"
            + "|humid(?:ity)?|volt(?:age|s)?|batt(?:ery)?|power|(?<!re|trans|sup)port)|rtt)"
            + "(?:dbm?|[kmg]?hz|m?[vw]|[cfk]|[mun]?s|pct|percent|level|id|index|no|num|number|avg|mean|min|max)*"
            + "|sf|dr|len|ttl|mcs"),
    TICK("tick"),
    SENT("sent"),
    COLLIDED("collided"),
    /** Only our own traces have these. */
    OF_A_TRACE("lookahead|state"),
    INPUT_LATE("inputlate");

    private static final Pattern FIELD_SEQUENCE =
            Pattern.compile("(?i)[a-z][\\w.]*[._](?:seq|seq_?n(?:o|r|um)|sequence(?:_?number)?|fcnt)");

    private final Pattern spellings;

    Heading(String spellings) {
        this.spellings = Pattern.compile(spellings);
    }

    boolean fits(String name) {
        return spellings.matcher(plain(name)).matches()
                || switch (this) {
                    case SEQUENCE -> FIELD_SEQUENCE.matcher(name).matches();
                    case FLAG -> LOST.fits(name);
                    case MEASURE ->
                        TIME.fits(name)
                                || (ROUND_TRIP.fits(name) && !plain(name).startsWith("rtt"));
                    default -> false;
                };
    }

    static String plain(String name) {
        return name.toLowerCase(Locale.ROOT).replaceAll("\\(.*\\)|\\[.*]|[^\\p{L}]", "");
    }

    /** Returns the names under which the round trips could stand. */
    static List<String> roundTrips(List<String> names) {
        return Stream.of("rtt|roundtrip(?:time)?", "pingrtt|latency|delay|responsetime")
                .map(stem -> names.stream()
                        .filter(name -> plain(Cells.withoutUnit(name)).matches(stem))
                        .toList())
                .reduce((sure, likely) -> sure.isEmpty() ? likely : sure)
                .orElseThrow();
    }
}
