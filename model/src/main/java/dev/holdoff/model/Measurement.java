package dev.holdoff.model;

/**
 * What a sensor measures: y[k] = C x[k] + w[k].
 *
 * @param c the output matrix C, with a row for each output
 * @param variance R, the positive definite covariance of w
 */
public record Measurement(Matrix c, Matrix variance) {
    /** {@return the number of outputs} */
    public int outputs() {
        return c.rows();
    }
}
