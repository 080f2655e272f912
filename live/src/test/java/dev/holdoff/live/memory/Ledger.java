package dev.holdoff.live.memory;

import static org.assertj.core.api.Assertions.assertThat;

import dev.holdoff.node.record.Journal;
import java.util.ArrayList;
import java.util.List;

/** A journal in memory, whose disk can stall or fail. */
final class Ledger<T> implements Journal<T> {
    final List<T> rows = new ArrayList<>();
    int room = Integer.MAX_VALUE;
    String failure;

    @Override
    public boolean hasRoom() {
        return rows.size() < room;
    }

    @Override
    public void add(T row) {
        assertThat(hasRoom()).isTrue();
        rows.add(row);
    }

    @Override
    public String failure() {
        return failure;
    }

    @Override
    public String name() {
        return "the.csv";
    }
}
