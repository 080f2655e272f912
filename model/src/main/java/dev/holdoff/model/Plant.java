package dev.holdoff.model;

/**
 * The plant x[k+1] = A x[k] + B u[k] + v[k]. One step is one tick. The constructor does not check that the dimensions
 * agree.
 *
 * @param a the dynamics A, a square matrix
 * @param b the input matrix B, with a row for each state and a column for each input
 * @param noiseVariance the covariance of v, in squared units of the state
 * @param noise the distribution of v
 * @param initialState x[0], as a column
 */
public record Plant(Matrix a, Matrix b, Matrix noiseVariance, Noise noise, Matrix initialState) {
    /**
     * {@return the plant x[k+1] = a x[k] + u[k] + v[k]}
     *
     * @param a the open-loop pole in discrete time
     * @param noiseVariance M, the variance of v, in units of x²
     * @param noise the distribution of v
     * @param initialState x[0]
     */
    public static Plant scalar(double a, double noiseVariance, Noise noise, double initialState) {
        return new Plant(
                Matrix.scalar(a), Matrix.scalar(1), Matrix.scalar(noiseVariance), noise, Matrix.scalar(initialState));
    }

    /** {@return the number of states} */
    public int states() {
        return a.rows();
    }

    /** {@return the number of inputs} */
    public int inputs() {
        return b.columns();
    }
}
