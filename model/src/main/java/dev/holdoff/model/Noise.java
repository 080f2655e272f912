package dev.holdoff.model;

/** The shape of the plant's noise. Each has mean zero and is scaled to the plant's covariance. */
public enum Noise {
    /** The normal distribution. */
    GAUSSIAN,
    /** The uniform distribution, which is bounded. */
    UNIFORM,
    /** The Laplace distribution, whose tails are heavier than the normal one's. */
    LAPLACE
}
