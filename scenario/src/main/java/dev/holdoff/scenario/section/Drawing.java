package dev.holdoff.scenario.section;

/** What the dashboard draws the plant as. */
public enum Drawing {
    NONE,
    CART_POLE
}
