package dev.holdoff.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;

/** The published example worked by hand, as an independent judge of traces. */
final class PaperMethod {
    static final double[] DROP = {0.1, 0.2, 0.3, 0.4};
    static final double[][] SILENT = {{.5, .4, .4, .3}, {.3, .3, .2, .3}, {.2, .2, .2, .3}, {0, .1, .2, .1}};
    static final double[][] SENDING = {{.1, 0, .1, .2}, {.1, .1, .2, .2}, {.1, .3, .3, .3}, {.7, .6, .4, .3}};

    private static final double A = 1.1;
    private static final double CLOSED = 0.931;
    private static final double C2 = 0.98 * 0.98;

    private PaperMethod() {}

    /** Checks every row of a run in which nothing was late, and returns the noise that it implies. */
    static double[] check(Csv trace, Csv channel) {
        assertThat(channel.size()).isEqualTo(trace.size());
        double[] noise = new double[trace.size() - 1];
        double[] belief = new double[4];
        double corrected = 0;
        double envelope = 0;
        boolean retrying = false;
        for (int k = 0; k < trace.size(); k++) {
            double x = trace.get(k, "x");
            double estimate = k == 0 ? x : CLOSED * corrected;
            envelope *= C2;
            double g = k == 0 || retrying ? Double.NaN : series(estimate, x - estimate, envelope, belief);
            boolean sent = !(g < 0);
            boolean received = sent && !channel.flag(k, "dropped");
            corrected = received ? x : estimate;
            double state = channel.get(k, "state");
            double[] expected = {
                k, estimate, (CLOSED - A) * corrected, g, bit(sent), bit(received), received ? state : Double.NaN, 0
            };
            String[] columns = {"tick", "estimate", "u", "lookahead", "sent", "received", "channel_state", "input_late"
            };
            for (int i = 0; i < columns.length; i++) {
                double actual = trace.get(k, columns[i]);
                double tolerance = 1e-9 * (columns[i].equals("lookahead") ? 18 + envelope : Math.abs(expected[i]));
                if (Double.isNaN(actual) != Double.isNaN(expected[i]) || Math.abs(actual - expected[i]) > tolerance) {
                    throw new AssertionError(columns[i] + " on tick " + k + " is " + actual + ", not " + expected[i]);
                }
            }
            assertThat(channel.flag(k, "sent") == sent && channel.get(k, "tick") == k)
                    .isTrue();
            if (k > 0) {
                noise[k - 1] = x - A * trace.get(k - 1, "x") - trace.get(k - 1, "u");
            }
            retrying = sent && !received;
            if (received) {
                envelope = x * x;
                Arrays.setAll(belief, i -> SENDING[i][(int) state - 1]);
            } else {
                belief = times(SILENT, belief);
            }
        }
        return noise;
    }

    private static double series(double estimate, double error, double envelope, double[] belief) {
        double[] waiting = times(SILENT, belief);
        double sum = 0;
        double growth = 1;
        double decay = 1;
        double shrunk = envelope;
        for (int w = 1; w < 32; w++) {
            growth *= A;
            decay *= CLOSED;
            shrunk *= C2;
            double mean = decay * estimate + growth * error;
            double excess = mean * mean + (growth * growth - 1) / (A * A - 1) - Math.max(shrunk, 18);
            for (int i = 0; i < 4; i++) {
                sum += (1 - DROP[i]) * waiting[i] * excess;
                waiting[i] *= DROP[i];
            }
            waiting = times(SENDING, waiting);
        }
        return sum;
    }

    private static double[] times(double[][] matrix, double[] vector) {
        double[] product = new double[4];
        for (int i = 0; i < 16; i++) {
            product[i / 4] += matrix[i / 4][i % 4] * vector[i % 4];
        }
        return product;
    }

    private static double bit(boolean flag) {
        return flag ? 1 : 0;
    }
}
