package dev.holdoff.model;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;

/** Which states of a Markov chain lead to which, whatever the probabilities. */
final class StateGraph {
    private StateGraph() {}

    /** Returns the states that one or more transitions lead to from a state. Column j of the matrix holds the transitions out of j. */
    static BitSet reachable(Matrix transition, int from) {
        BitSet reached = new BitSet();
        Deque<Integer> open = new ArrayDeque<>(List.of(from));
        while (!open.isEmpty()) {
            int state = open.remove();
            for (int next = 0; next < transition.rows(); next++) {
                if (transition.get(next, state) > 0 && !reached.get(next)) {
                    reached.set(next);
                    open.add(next);
                }
            }
        }
        return reached;
    }

    /** Returns the least common multiple of the periods of the closed classes among some states, which no move leaves. */
    static BigInteger period(Matrix transition, BitSet among) {
        List<BitSet> reach = IntStream.range(0, transition.rows())
                .mapToObj(state -> reachable(transition, state))
                .toList();
        BigInteger period = BigInteger.ONE;
        for (int state : among.stream().toArray()) {
            BitSet members = reach.get(state);
            // Each closed class is visited once, at its first state.
            if (members.nextSetBit(0) == state
                    && members.stream().allMatch(other -> reach.get(other).get(state))) {
                BigInteger own = periodOfClass(transition, state);
                period = period.multiply(own).divide(period.gcd(own));
            }
        }
        return period;
    }

    /** The period is the greatest common divisor of depth(i) + 1 − depth(j) over all transitions from i to j. */
    private static BigInteger periodOfClass(Matrix transition, int root) {
        int[] depth = new int[transition.rows()];
        Arrays.fill(depth, -1);
        depth[root] = 0;
        BigInteger period = BigInteger.ZERO;
        Deque<Integer> open = new ArrayDeque<>(List.of(root));
        while (!open.isEmpty()) {
            int state = open.remove();
            for (int next = 0; next < depth.length; next++) {
                if (transition.get(next, state) > 0 && depth[next] < 0) {
                    depth[next] = depth[state] + 1;
                    open.add(next);
                } else if (transition.get(next, state) > 0) {
                    period = period.gcd(BigInteger.valueOf(depth[state] + 1L - depth[next]));
                }
            }
        }
        return period;
    }
}
