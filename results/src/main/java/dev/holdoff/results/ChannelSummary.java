package dev.holdoff.results;

import dev.holdoff.model.Channel;
import dev.holdoff.model.Matrix;
import dev.holdoff.model.analysis.ConstantSending;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A channel as its three arrays, with columns that sum to one, and its long run under constant sending. */
public record ChannelSummary(
        List<Double> drop,
        List<List<Double>> whenSilent,
        List<List<Double>> whenSending,
        int initialState,
        double lossRate,
        @Nullable Double meanBurst) {

    public static ChannelSummary of(Channel channel) {
        ConstantSending longRun = new ConstantSending(channel);
        return new ChannelSummary(
                entries(channel.drop()),
                rows(channel.whenSilent()),
                rows(channel.whenSending()),
                channel.initialState() + 1,
                longRun.lossRate(),
                Numbers.finite(longRun.meanBurst()));
    }

    public static List<Double> entries(Matrix vector) {
        return Arrays.stream(vector.entries()).boxed().toList();
    }

    public static List<List<Double>> rows(Matrix matrix) {
        return IntStream.range(0, matrix.rows())
                .mapToObj(i -> Arrays.stream(matrix.row(i)).boxed().toList())
                .toList();
    }
}
