package dev.holdoff.model;

/** The shape of the plant's noise. Each has mean zero and is scaled to the plant's covariance. */
public enum Noise {
    GAUSSIAN,
    UNIFORM,
    LAPLACE
}
