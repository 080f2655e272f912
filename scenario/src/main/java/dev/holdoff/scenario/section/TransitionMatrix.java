package dev.holdoff.scenario.section;

import static dev.holdoff.scenario.yaml.Checked.attempt;

import dev.holdoff.model.Matrix;
import dev.holdoff.scenario.value.Cells;
import dev.holdoff.scenario.value.Numerals;
import dev.holdoff.scenario.value.Words;
import dev.holdoff.scenario.yaml.Checked;
import dev.holdoff.scenario.yaml.Echo;
import dev.holdoff.scenario.yaml.Field;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A matrix of transition or report probabilities as written, before it is known which way it sums to one. */
record TransitionMatrix(Field key, Matrix written, String commaAdvice) {
    private static final double TOLERANCE = 0.005;

    /** Sums this near one are left alone, so that a normalised matrix is not normalised again. */
    private static final double ROUNDING = 1e-12;

    enum Reading {
        COLUMNS,
        ROWS
    }

    /** A row of the matrix as written, or of its transpose. */
    private record Line(Matrix byRows, int index) {
        /** The entries are added in their order, and without the compensation of a stream's sum, since stored traces rest on the bits. */
        double sum() {
            return Arrays.stream(byRows.row(index)).reduce(0, Double::sum);
        }

        double error() {
            return Math.abs(sum() - 1);
        }

        double[] normalised() {
            double divisor = error() > ROUNDING ? sum() : 1;
            return Arrays.stream(byRows.row(index))
                    .map(probability -> probability / divisor)
                    .toArray();
        }
    }

    static Checked<TransitionMatrix> read(Field key) {
        return key.read(Cells::of).map(cells -> {
            Checked<Matrix> written = attempt(() -> cells.read(key, Numerals::probability));
            if (cells.rows() != cells.columns()) {
                throw key.refuse("the matrix is " + cells.rows() + "×" + cells.columns()
                        + ", but must be square, such as [[0.9, 0.5], [0.1, 0.5]] or [0.9 0.5; 0.1 0.5]"
                        + cells.commaAdvice());
            }
            return new TransitionMatrix(key, written.get(), cells.commaAdvice());
        });
    }

    /** Returns the path of another key of the same channel. */
    String sibling(String name) {
        return (key.path().startsWith(ActuatorChannel.NAME) ? ActuatorChannel.NAME : "channel") + "." + name;
    }

    void requireStates(int states, String advice) {
        if (written.rows() != states) {
            throw key.refuse("the matrix is " + written.rows() + "×" + written.rows() + ", but " + sibling("drop")
                    + " has " + states + (states == 1 ? " entry" : " entries") + "; both need one for each state"
                    + advice);
        }
    }

    boolean symmetric() {
        return written.equals(written.transposed());
    }

    boolean fits(Reading reading) {
        return worst(reading).error() <= TOLERANCE + ROUNDING;
    }

    void requireSums(List<Reading> allowed) {
        if (allowed.stream().anyMatch(this::fits)) {
            return;
        }
        String found = allowed.stream().map(this::worstSum).collect(Collectors.joining(" and "));
        String wanted = allowed.size() == 1
                ? "by " + sibling("sums_to_one") + " the " + Words.of(allowed.get(0))
                : "either the columns or the rows";
        throw key.refuse(found + ", but " + wanted + " must each sum to 1, within " + TOLERANCE + commaAdvice);
    }

    /** Returns the matrix whose columns sum to one, and warns if that took normalising. */
    Matrix byColumns(Reading reading) {
        if (worst(reading).error() > ROUNDING) {
            key.warn(worstSum(reading) + ", so the " + Words.of(reading) + " were normalised to sum to 1");
        }
        return Matrix.of(lines(reading).map(Line::normalised).toArray(double[][]::new))
                .transposed();
    }

    String worstSum(Reading reading) {
        Line line = worst(reading);
        String sum = line.error() < 1e-5
                ? (line.sum() < 1 ? "1 - " : "1 + ") + Echo.rounded(line.error())
                : Echo.rounded(line.sum());
        return (reading == Reading.ROWS ? "row " : "column ") + (line.index + 1) + " sums to " + sum;
    }

    private Line worst(Reading reading) {
        return lines(reading).max(Comparator.comparingDouble(Line::error)).orElseThrow();
    }

    private Stream<Line> lines(Reading reading) {
        Matrix byRows = reading == Reading.ROWS ? written : written.transposed();
        return IntStream.range(0, byRows.rows()).mapToObj(i -> new Line(byRows, i));
    }
}
