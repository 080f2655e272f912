package dev.holdoff.scenario.section;

import dev.holdoff.model.Matrix;
import dev.holdoff.scenario.value.Cells;
import dev.holdoff.scenario.value.Numerals;
import dev.holdoff.scenario.value.ResolvedText;
import dev.holdoff.scenario.yaml.BadValue;
import dev.holdoff.scenario.yaml.Field;
import dev.holdoff.scenario.yaml.Node;
import java.util.Locale;
import java.util.stream.DoubleStream;

/** The key {@code channel.feedback}: what an acknowledgement tells of the channel's state. */
final class FeedbackKey {
    static final String NAME = "feedback";

    private FeedbackKey() {}

    /** Returns the matrix O, with a row for each report and a column for each state. */
    static Matrix read(Field key, int states) {
        if (key.value() instanceof Node.Scalar word && word.text().strip().matches("\\p{L}[\\p{L}_ -]*")) {
            return key.read(node -> named(word, states)).get();
        }
        Cells cells = key.read(Cells::of).get();
        Matrix written = cells.read(key, Numerals::probability);
        if (written.columns() != states) {
            throw key.refuse("the matrix is " + written.rows() + "×" + written.columns()
                    + ", but needs a row for each report and "
                    + (states == 1
                            ? "one column, for the channel's only state"
                            : "a column for each of the channel's " + states + " states")
                    + cells.commaAdvice());
        }
        TransitionMatrix matrix = new TransitionMatrix(key, written, cells.commaAdvice());
        if (!matrix.fits(TransitionMatrix.Reading.COLUMNS)) {
            boolean transposed = written.rows() == states && matrix.fits(TransitionMatrix.Reading.ROWS);
            throw key.refuse(matrix.worstSum(TransitionMatrix.Reading.COLUMNS)
                    + ", but each column must sum to 1, since it holds the probability of each report in one channel state"
                    + (transposed ? "; the rows do, so transpose the matrix" : cells.commaAdvice()));
        }
        return matrix.byColumns(TransitionMatrix.Reading.COLUMNS);
    }

    private static Matrix named(Node.Scalar word, int states) {
        return switch (word.text().strip().toLowerCase(Locale.ROOT)) {
            case "exact" -> Matrix.identity(states);
            case "none" ->
                Matrix.column(DoubleStream.generate(() -> 1).limit(states).toArray())
                        .transposed();
            default -> throw BadValue.expected("exact, none, or a matrix with a row for each report", word);
        };
    }

    static void write(ResolvedText yaml, Matrix feedback) {
        if (feedback.rows() == 1) {
            yaml.value(NAME, "none");
        } else {
            yaml.matrix(NAME, feedback);
        }
    }
}
