package dev.holdoff.fitting.log;

import dev.holdoff.results.BadInputException;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The column that says what became of each packet, and those of its values that mean lost. */
record Outcome(Column column, List<String> losses) {
    /** Reads the column that the user chose, or that has a flag's name. */
    static Outcome of(Column column, LogOptions options) {
        LogOptions.Outcomes told = options.outcomes();
        boolean namesValues = !told.lost().isEmpty() || !told.delivered().isEmpty();
        Outcome known = namesValues && options.columns().outcome() != null ? null : known(column);
        if (known != null || namesValues) {
            return known != null ? known : asTold(column, told);
        } else if (!column.is(Heading.FLAG)) {
            throw doubt(column);
        }
        String odd = column.valuesThat(value -> !Cells.isFlag(value)).get(0);
        throw new BadInputException("line " + column.firstLine(odd) + ": " + column.name()
                + " must be 1 or 0, TRUE or FALSE, but is '" + Cells.shown(odd) + "'; or say --outcome "
                + column.quoted() + " with --lost VALUE or --delivered VALUE");
    }

    /** Returns the outcome among the columns beside the sequence, or null if nothing in them could mean a loss. */
    static @Nullable Outcome find(List<Column> columns, LogOptions options) {
        Optional<Column> flag = columns.stream()
                .filter(column -> column.is(Heading.FLAG))
                .min(Comparator.comparing(column -> column.is(Heading.LOST)));
        List<Column> holding = columns.stream()
                .filter(column -> column.any(options.outcomes()::names))
                .toList();
        if (flag.isPresent() || holding.size() == 1) {
            return flag.isPresent() ? of(flag.get(), options) : asTold(holding.get(0), options.outcomes());
        }
        List<Outcome> known =
                columns.stream().map(Outcome::known).filter(Objects::nonNull).toList();
        List<Outcome> lossy =
                known.stream().filter(each -> !each.losses.isEmpty()).toList();
        for (Outcome other : lossy) {
            if (IntStream.range(0, other.column.size())
                    .anyMatch(row -> other.isLost(row) != lossy.get(0).isLost(row))) {
                throw new BadInputException("the columns " + lossy.get(0).column.quoted() + " and "
                        + other.column.quoted() + " disagree on which packets were lost; choose one with --outcome");
            }
        }
        for (Column column : columns) {
            if (lossy.isEmpty() && known(column) == null && couldMeanLoss(column)) {
                throw doubt(column);
            }
        }
        return Stream.concat(lossy.stream(), known.stream()).findFirst().orElse(null);
    }

    boolean isLost(int row) {
        return losses.contains(column.value(row));
    }

    String description() {
        List<String> shown = losses.stream().limit(8).map(Cells::shown).toList();
        return "the column " + Cells.shown(column.name()) + " is the outcome, where "
                + (shown.isEmpty() ? "no value" : String.join(" or ", shown)) + " means lost (--outcome, --lost)";
    }

    /** Three kinds are certain: flags under a flag's name, words such as ok and timeout, and missing round trips. */
    private static @Nullable Outcome known(Column column) {
        String name = column.name();
        if (Heading.FLAG.fits(name) && column.all(Cells::isFlag)) {
            return new Outcome(
                    column, column.valuesThat(value -> Cells.YES.contains(value) == Heading.LOST.fits(name)));
        } else if (column.all(value -> Cells.DELIVERED.contains(value) || Cells.saysLost(value))) {
            return new Outcome(column, column.valuesThat(Cells::saysLost));
        }
        boolean timesOrNone = column.any(value -> Cells.quantity(value) >= 0)
                && column.any(Cells::isNoTime)
                && column.all(value -> Cells.isNoTime(value) || Cells.quantity(value) >= 0);
        return Heading.ROUND_TRIP.fits(name)
                        && timesOrNone
                        && column.placeholder().isEmpty()
                ? new Outcome(column, column.valuesThat(Cells::isNoTime))
                : null;
    }

    private static Outcome asTold(Column column, LogOptions.Outcomes told) {
        List<String> named = told.lost().isEmpty() ? told.delivered() : told.lost();
        boolean both = !told.lost().isEmpty() && !told.delivered().isEmpty();
        boolean times = told.delivered().isEmpty() && column.is(Heading.ROUND_TRIP);
        for (String value : column.valuesThat(value -> !told.names(value))) {
            if (both || (times && (Cells.quantity(value) < 0 || Cells.isNoTime(value)))) {
                throw new BadInputException("line " + column.firstLine(value) + ": '" + Cells.shown(value)
                        + (both ? "' is in neither --lost nor --delivered" : "' is no round trip; add it to --lost"));
            }
        }
        if (!both && column.values().size() > 1 && !column.any(named::contains)) {
            throw new BadInputException("the column " + column.name() + " never holds " + String.join(" or ", named)
                    + ", but " + column.shownValues() + "; check --lost and --delivered");
        }
        return new Outcome(
                column,
                column.valuesThat(value -> named.contains(value) != told.lost().isEmpty()));
    }

    /** This only ever leads to a refusal, never to a count. */
    private static boolean couldMeanLoss(Column column) {
        String name = column.name();
        int values = column.values().size();
        boolean numbers = column.any(value -> !Double.isNaN(Cells.quantity(value)));
        boolean texts = column.any(value -> Double.isNaN(Cells.quantity(value)) && Cells.whole(value) == null);
        boolean flags = column.all(Cells::isFlag) && !Heading.SENDER.fits(name);
        return column.placeholder().isPresent()
                || (numbers && texts && !column.all(value -> value.matches("[\\da-f…]{2,}")))
                || (Heading.ROUND_TRIP.fits(name) && (!numbers || column.any(Cells::isNoTime)))
                || (values > 1
                        && column.any(each ->
                                Cells.ABSENT.contains(each) || Cells.saysLost(each) || Cells.DELIVERED.contains(each)))
                // Among many different texts, one that keeps coming back may be a notice of loss.
                || (texts && values > 12 && column.any(each -> each.matches("\\D*\\p{L}\\D*") && column.recurs(each)))
                || (!Heading.MEASURE.fits(name) && (column.hasFewValues(12) || flags));
    }

    private static BadInputException doubt(Column column) {
        return new BadInputException("the column " + Cells.shown(column.name()) + " (" + column.shownValues()
                + column.placeholder()
                        .map(value -> "; " + Cells.shown(value) + " stands apart")
                        .orElse("")
                + ") may say that a packet was lost. If so, say --outcome " + column.quoted()
                + " with --lost VALUE,VALUE or --delivered VALUE; if every row is an arrival, --outcome none");
    }
}
