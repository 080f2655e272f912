package dev.holdoff.scenario.section;

import dev.holdoff.scenario.yaml.BadValue;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Finds netem's options in what {@code tc qdisc show} prints, with or without -s. */
final class QdiscListing {
    private static final Pattern HEADING = Pattern.compile("\\bqdisc (\\w++) [0-9a-f]++:(?: dev (\\S++))?"
            + "(?: root| parent \\S++)?(?: refcnt \\d++)?(?: offloaded)?");
    private static final Pattern STATISTICS = Pattern.compile(" sent \\d++ bytes .*+");
    private static final Set<String> SHAPERS = Set.of("tbf", "htb", "hfsc", "cake");

    private QdiscListing() {}

    /** Takes text in lower case with single spaces, and returns nothing if it is no such listing. */
    static Optional<String> netemOptions(String text) {
        List<MatchResult> qdiscs = HEADING.matcher(text).results().toList();
        if (qdiscs.isEmpty()) {
            return Optional.empty();
        }
        List<MatchResult> netems =
                qdiscs.stream().filter(qdisc -> qdisc.group(1).equals("netem")).toList();
        if (netems.size() != 1) {
            throw new BadValue("tc lists " + (netems.isEmpty() ? "no netem qdisc" : netems.size() + " netem qdiscs")
                    + " here; give the one line that starts with 'qdisc netem' and describes your link");
        }
        MatchResult netem = netems.get(0);
        for (MatchResult other : qdiscs) {
            if (SHAPERS.contains(other.group(1)) && Objects.equals(other.group(2), netem.group(2))) {
                throw new BadValue("the rate limit of the " + other.group(1)
                        + " qdisc beside netem is not supported; give netem's line alone to do without it");
            }
        }
        int next = qdiscs.indexOf(netem) + 1;
        String options = text.substring(
                netem.end(), next < qdiscs.size() ? qdiscs.get(next).start() : text.length());
        return Optional.of(STATISTICS.matcher(options).replaceFirst("").strip());
    }
}
