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

/** A matrix of transition or report probabilities as written, before it is known which way it sums to one. */
record TransitionMatrix(Field key, Matrix written, String commaAdvice) {
    private static final double TOLERANCE = 0.005;

    /** Sums this near one are left alone, so that a normalised matrix is not normalised again. */
    private static final double ROUNDING = 1e-12;

    enum Reading {
        COLUMNS,
        ROWS;

        String line(int index) {
            return (this == ROWS ? "row " : "column ") + (index + 1);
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
        double[] sums = sums(reading);
        return Math.abs(sums[worst(sums)] - 1) <= TOLERANCE + ROUNDING;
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
        double[] sums = sums(reading);
        if (Math.abs(sums[worst(sums)] - 1) > ROUNDING) {
            key.warn(worstSum(reading) + ", so the " + Words.of(reading) + " were normalised to sum to 1");
        }
        double[][] lines = lines(reading);
        for (int from = 0; from < sums.length; from++) {
            double divisor = Math.abs(sums[from] - 1) > ROUNDING ? sums[from] : 1;
            lines[from] = Arrays.stream(lines[from])
                    .map(probability -> probability / divisor)
                    .toArray();
        }
        return Matrix.of(lines).transposed();
    }

    String worstSum(Reading reading) {
        double[] sums = sums(reading);
        int worst = worst(sums);
        double error = sums[worst] - 1;
        String sum = Math.abs(error) < 1e-5
                ? (error < 0 ? "1 - " : "1 + ") + Echo.rounded(Math.abs(error))
                : Echo.rounded(sums[worst]);
        return reading.line(worst) + " sums to " + sum;
    }

    /** The entries are added in their order, and without the compensation of a stream's sum, since stored traces rest on the bits. */
    private double[] sums(Reading reading) {
        return Arrays.stream(lines(reading))
                .mapToDouble(line -> Arrays.stream(line).reduce(0, Double::sum))
                .toArray();
    }

    /** Returns the rows or the columns. */
    private double[][] lines(Reading reading) {
        Matrix byRows = reading == Reading.ROWS ? written : written.transposed();
        return IntStream.range(0, byRows.rows()).mapToObj(byRows::row).toArray(double[][]::new);
    }

    private static int worst(double[] sums) {
        return IntStream.range(0, sums.length)
                .boxed()
                .max(Comparator.comparingDouble(i -> Math.abs(sums[i] - 1)))
                .orElseThrow();
    }
}
