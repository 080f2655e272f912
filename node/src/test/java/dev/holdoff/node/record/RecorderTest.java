package dev.holdoff.node.record;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RecorderTest {
    /** Keeps a row only once it has been flushed. */
    private static final class Buffered implements Recorder.Sink<Integer> {
        final List<Integer> pending = new ArrayList<>();
        final List<Integer> kept = new ArrayList<>();
        boolean cannotClose;

        @Override
        public void write(Integer row) {
            pending.add(row);
        }

        @Override
        public void flush() {
            kept.addAll(pending);
            pending.clear();
        }

        @Override
        public void close() throws IOException {
            if (cannotClose) {
                throw new IOException("the disk is full");
            }
        }
    }

    @Test
    void eachOfManyLoopsKeepsItsOwnRowsThoughTheFirstFileFails() throws InterruptedException {
        List<Buffered> sinks = Stream.generate(Buffered::new).limit(100).toList();
        sinks.get(0).cannotClose = true;
        Recorder<Integer> recorder = Recorder.start(
                "rows", sinks.stream().map(List::<Recorder.Sink<Integer>>of).toList());
        for (int row = 0; row < 200; row++) {
            recorder.journal(row % 100).add(row);
        }
        assertThat(recorder.finish()).isTrue();
        for (int loop = 0; loop < 100; loop++) {
            assertThat(sinks.get(loop).kept).containsExactly(loop, loop + 100);
            assertThat(recorder.journal(loop).failure()).isEqualTo("the disk is full");
        }
    }
}
