package dev.holdoff.loop.simulation;

import java.util.Arrays;

/** A vector of up to four entries, padded with zeros. The compiler can keep it in registers, which it cannot do with an array. */
final class Four {
    double v0;
    double v1;
    double v2;
    double v3;

    /** Returns the entries of a row or a column. */
    static Four of(double[] entries) {
        double[] padded = Arrays.copyOf(entries, 4);
        Four vector = new Four();
        vector.set(padded[0], padded[1], padded[2], padded[3]);
        return vector;
    }

    void set(double first, double second, double third, double fourth) {
        v0 = first;
        v1 = second;
        v2 = third;
        v3 = fourth;
    }

    void set(Four to) {
        set(to.v0, to.v1, to.v2, to.v3);
    }

    /** Takes four consecutive entries of an array. */
    void load(double[] from, int at) {
        set(from[at], from[at + 1], from[at + 2], from[at + 3]);
    }

    void add(Four other) {
        set(v0 + other.v0, v1 + other.v1, v2 + other.v2, v3 + other.v3);
    }

    void addMultiple(Four other, double factor) {
        set(v0 + other.v0 * factor, v1 + other.v1 * factor, v2 + other.v2 * factor, v3 + other.v3 * factor);
    }

    void setDifference(Four a, Four b) {
        set(a.v0 - b.v0, a.v1 - b.v1, a.v2 - b.v2, a.v3 - b.v3);
    }

    double dot(Four other) {
        return v0 * other.v0 + v1 * other.v1 + v2 * other.v2 + v3 * other.v3;
    }

    double dotTwo(double first, double second) {
        return v0 * first + v1 * second;
    }
}
