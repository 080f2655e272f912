package dev.holdoff.fitting.log;

import dev.holdoff.loop.Runs;
import dev.holdoff.loop.event.Overrides;
import dev.holdoff.loop.radio.ChannelProcess;
import dev.holdoff.model.Channel;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Packet logs for tests. In a picture, . is delivered, x is lost and _ is silent. */
public final class Logs {
    private Logs() {}

    static LogOptions options(LogOptions.Columns columns, LogOptions.Times times, String... lost) {
        return new LogOptions(
                columns, new LogOptions.Outcomes(List.of(lost), List.of()), Map.of(), LogOptions.Counting.NONE, times);
    }

    static LogOptions losing(String outcome, String... lost) {
        return options(
                new LogOptions.Columns(null, outcome, null, null), new LogOptions.Times(null, null, false), lost);
    }

    static PacketLog read(Path file) {
        return LogReader.read(file, losing(null));
    }

    public static PacketLog of(String picture) {
        PacketLog log = new PacketLog("test", losing(null));
        picture.chars().forEach(mark -> log.add((byte) ".x_c".indexOf(mark)));
        return log;
    }

    public static String picture(PacketLog log) {
        return IntStream.range(0, log.size())
                .mapToObj(slot -> String.valueOf(".x_c".charAt(log.fate(slot))))
                .collect(Collectors.joining());
    }

    public static PacketLog drawn(Channel channel, int slots, double silence, long seed) {
        ChannelProcess process = ChannelProcess.prepare(channel, seed).apply(Runs.LIVE);
        SplittableRandom random = new SplittableRandom(seed);
        PacketLog log = new PacketLog("test", losing(null));
        for (int slot = 0; slot < slots; slot++) {
            boolean sent = random.nextDouble() >= silence;
            log.add(
                    !sent
                            ? PacketLog.SILENT
                            : process.drops(Overrides.NONE, process.tick(), 0) ? PacketLog.LOST : PacketLog.DELIVERED);
            process.move(sent);
        }
        return log;
    }
}
