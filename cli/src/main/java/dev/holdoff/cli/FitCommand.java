package dev.holdoff.cli;

import dev.holdoff.fitting.FitSummary;
import dev.holdoff.fitting.Fitter;
import dev.holdoff.fitting.RoundTrips;
import dev.holdoff.fitting.log.LogReader;
import dev.holdoff.fitting.log.PacketLog;
import dev.holdoff.loop.radio.Delay;
import dev.holdoff.report.ChannelText;
import dev.holdoff.report.FitFigures;
import dev.holdoff.report.Printout;
import dev.holdoff.report.Report;
import dev.holdoff.results.BadInputException;
import dev.holdoff.results.Json;
import dev.holdoff.results.ResultFolder;
import dev.holdoff.scenario.ChannelScenario;
import dev.holdoff.scenario.section.Link;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "fit", description = "Estimate a channel from a packet log: ping, irtt, CSV, a trace, or 0/1 text.")
final class FitCommand extends SavingCommand {
    @Parameters(index = "0", paramLabel = "LOG", description = "The log, which may be gzipped.")
    private Path file = Path.of("");

    @Option(names = "--states", paramLabel = "N", description = "The number of states (default: chosen by BIC).")
    private @Nullable Integer states;

    @Mixin
    private final LogFlags reading = new LogFlags();

    @Override
    public Integer call() throws IOException {
        if (states != null && (states < 1 || states > Fitter.MAX_STATES)) {
            throw new BadInputException("--states must be from 1 to " + Fitter.MAX_STATES + ", not " + states);
        }
        PacketLog log = LogReader.read(file, reading.options());
        Fitter fitter = new Fitter(log);
        List<Fitter.Fit> tried = states == null ? fitter.candidates() : List.of(fitter.fit(states));
        Fitter.Fit best = fitter.best(tried);
        ResultFolder folder = ResultFolder.create(out, "fit");
        FitSummary summary = FitSummary.of(log, best, tried);
        if (json) {
            summary.warnings().forEach(Terminal::warn);
        }
        RoundTrips trips = summary.roundTrips();
        Link link = new Link(best.channel(), trips == null ? Delay.NONE : trips.toDelay());
        String yaml = ChannelScenario.toYaml(link.withInterval(summary.channelInterval()));
        folder.write("channel.yaml", yaml);
        folder.write(ResultFolder.SUMMARY, Json.document(summary));
        Printout printout = ChannelText.of(summary);
        if (summary.interval() == null) {
            printout.note(
                    "The log does not tell its packet interval. Give --interval, to be warned of another run.period.");
        }
        printout.note("A scenario takes channel.yaml as channel: {file: …}, and the relay takes it as it is.");
        Report.write(folder, "Fit of " + file.getFileName(), printout, FitFigures.of(summary), yaml);
        print(summary, printout, folder);
        return ExitCode.DONE;
    }
}
