package dev.holdoff.model;

/**
 * The plant x[k+1] = A x[k] + B u[k] + v[k].
 *
 * @param a the dynamics A
 * @param b the input matrix B
 * @param noiseVariance the covariance of v
 * @param noise the shape of v
 * @param initialState x[0], as a column
 */
public record Plant(Matrix a, Matrix b, Matrix noiseVariance, Noise noise, Matrix initialState) {
    /** Returns the plant x[k+1] = a x[k] + u[k] + v[k]. */
    public static Plant scalar(double a, double noiseVariance, Noise noise, double initialState) {
        return new Plant(
                Matrix.scalar(a), Matrix.scalar(1), Matrix.scalar(noiseVariance), noise, Matrix.scalar(initialState));
    }

    public int states() {
        return a.rows();
    }

    public int inputs() {
        return b.columns();
    }
}
