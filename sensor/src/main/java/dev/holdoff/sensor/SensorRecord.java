package dev.holdoff.sensor;

import dev.holdoff.loop.Experiment;
import dev.holdoff.loop.TraceRow;
import dev.holdoff.loop.event.Event;
import dev.holdoff.model.Objective;
import dev.holdoff.model.trigger.Statistic;
import dev.holdoff.node.Ending;
import dev.holdoff.node.Meters;
import dev.holdoff.node.Metric;
import dev.holdoff.node.record.Recorder;
import dev.holdoff.proto.wire.Status;
import dev.holdoff.results.Criterion;
import dev.holdoff.results.PlacementSummary;
import dev.holdoff.results.RegulationTally;
import dev.holdoff.results.ResultStatus;
import dev.holdoff.results.RunSummary;
import dev.holdoff.results.TraceTally;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.DoubleUnaryOperator;
import org.HdrHistogram.Histogram;
import org.jspecify.annotations.Nullable;

/** What becomes of each finished tick, off the tick's thread: the metrics, and the summary. */
public final class SensorRecord implements Recorder.Sink<TickReport> {
    private final Experiment experiment;
    private final Path path;
    private final Meters meters;

    private final TraceTally tally;
    private final @Nullable Criterion criterion;
    private final List<Event> played = new ArrayList<>();
    private final Histogram lateness;
    private final Histogram roundTrips;
    private final Histogram realLatencies;
    private boolean delayed;
    private @Nullable TickReport latest;

    /** The path is that of the trace, which an earlier sink writes. */
    public SensorRecord(Experiment experiment, Path path, Meters meters) {
        this.experiment = experiment;
        this.path = path;
        this.meters = meters;
        // Histograms grow during the run. Those of many loops would fill the heap, and a full collection stalls the
        // ticks.
        int digits = experiment.loopsOnMedium() > 4 ? 2 : 3;
        lateness = new Histogram(digits);
        roundTrips = new Histogram(digits);
        realLatencies = new Histogram(digits);

        // The tally hears of each event as it is played, whether it was scheduled or improvised.
        tally = new TraceTally(
                experiment.withEvents(List.of()), experiment.run().ticks());

        delayed = experiment.delays();
        criterion = Criterion.of(experiment).orElse(null);
        meters.set(Metric.TRIGGER_LEVEL, criterion == null ? Double.NaN : criterion.level());
    }

    @Override
    public void write(TickReport report) {
        TraceRow row = report.row();

        for (Event event : report.events()) {
            played.add(event);
            delayed |= event instanceof Event.AddedDelay;
            tally.regulation().add(event);
        }
        tally.add(row);
        latest = report;

        if (row.tick() > 0) {
            count(row);
            meterDecision(row);
            time(report);
        }
    }

    private void count(TraceRow row) {
        meters.countTick(row.sent(), row.received());
        meters.countIf(row.link().wished() && !row.sent(), Metric.WISHES_DENIED);
        meters.countIf(row.link().collided(), Metric.COLLISIONS);
        meters.countIf(row.inputLate(), Metric.LATE_INPUTS);
        meters.countIf(row.link().inputLost(), Metric.LOST_INPUTS);
        meters.countIf(row.decision().forced(), Metric.SAMPLES_FORCED);
        meters.countIf(row.decision().heartbeat(), Metric.HEARTBEATS);
    }

    private void meterDecision(TraceRow row) {
        if (experiment.policy().statistic().equals(Statistic.LOOKAHEAD)) {
            setIfEvaluated(Metric.LOOKAHEAD, row.statistic());
        }
        if (criterion != null) {
            setIfEvaluated(Metric.TRIGGER_STATISTIC, criterion.number().applyAsDouble(row));
            setIfEvaluated(Metric.TRIGGER_LEVEL, row.decision().level());
        }
        setIfEvaluated(Metric.GUARD_MARGIN, row.decision().guardMargin());
    }

    private void setIfEvaluated(Metric gauge, double value) {
        if (Double.isFinite(value)) {
            meters.set(gauge, value);
        }
    }

    private void time(TickReport report) {
        if (report.latenessNs() != TickReport.UNMEASURED) {
            lateness.recordValue(report.latenessNs());
            meters.time(Metric.TICK_LATENESS, report.latenessNs());
            meters.countIf(report.latenessNs() >= experiment.run().period().toNanos(), Metric.OVERRUNS);
        }
        if (report.wireRoundTripNs() != TickReport.UNMEASURED) {
            roundTrips.recordValue(report.wireRoundTripNs());
            meters.time(Metric.WIRE_ROUND_TRIP, report.wireRoundTripNs());
        }
        if (report.radioRoundTripNs() != TickReport.UNMEASURED) {
            meters.time(Metric.RADIO_ROUND_TRIP, report.radioRoundTripNs());
        }
        // Any other controller tells of a sample only when it is next asked, which says nothing about the link.
        if (experiment.run().distant() && report.realLatencyNs() != TickReport.UNMEASURED) {
            realLatencies.recordValue(report.realLatencyNs());
            meters.time(Metric.REAL_LATENCY, report.realLatencyNs());
        }
    }

    @Override
    public void flush() {
        if (latest != null) {
            TraceRow row = latest.row();
            Objective objective = experiment.design().objective();
            meters.set(Metric.STATE, row.state()[0]);
            meters.set(Metric.SETPOINT, row.setpoint().state().get(0, 0));
            meters.set(Metric.STATE_SIZE, objective.size(row.deviation()));
            RegulationTally regulation = tally.regulation();
            meters.set(Metric.ENVELOPE, regulation.envelope());
            meters.set(Metric.SATURATED_FRACTION, regulation.saturatedFraction());
            OptionalLong fell = regulation.fellAt();
            meters.set(Metric.FELL_TICK, fell.isPresent() ? (double) fell.getAsLong() : Double.NaN);
            meters.set(Metric.INFORMATION_AGE, row.link().ageOrNaN());
            meters.set(Metric.SAMPLES_IN_FLIGHT, row.link().inFlight());
            meters.set(Metric.TRANSMISSION_FRACTION, (double) meters.total(Metric.SAMPLES_SENT) / (double) row.tick());
        }
    }

    /**
     * Sums up, once the recorder has finished. The counts are those of the rows in the file: after an early end it is
     * read again, since only then is its second half known.
     *
     * @param readable false if the disk is stalled, so that reading would hang
     */
    public RunSummary summary(
            Ending ending,
            RunSummary.Restarts restarts,
            long lateSamples,
            @Nullable PlacementSummary placement,
            boolean readable) {
        TraceTally counted = tally;
        String reason = ending.reason();
        if (readable && ending.status() != Status.COMPLETED) {
            try {
                counted = TraceTally.of(path, experiment.withEvents(played), tally.ticks());
            } catch (IOException e) {
                reason += "; " + path + " could not be read back";
            }
        }
        return counted.summary(
                        ResultStatus.of(ending.label()),
                        reason.isEmpty() ? null : reason,
                        experiment.design().objective().bound(),
                        timing(restarts, lateSamples, counted.lateInputs()))
                .onHost(experiment.withEvents(played), placement);
    }

    /** Returns the experiment with the events that it played. Ask once the recorder has finished. */
    public Experiment played() {
        return experiment.withEvents(played);
    }

    private RunSummary.Timing timing(RunSummary.Restarts restarts, long lateSamples, long lateInputs) {
        boolean plans = experiment.run().plans();
        boolean canBeOverdue = delayed && !experiment.run().lockstep();
        // After a failure to write, the file has fewer ticks than were metered.
        long changed = Math.min(lateInputs, meters.total(Metric.LATE_INPUTS_CHANGED));
        long overdue = meters.total(Metric.OVERDUE_SAMPLES);
        return new RunSummary.Timing(
                meters.total(Metric.OVERRUNS),
                lateSamples,
                meters.total(Metric.LATE_ACKS),
                meters.total(Metric.REPAIRS),
                restarts,
                latest == null || latest.elapsedNs() == 0
                        ? null
                        : (double) latest.row().tick() * 1e9 / (double) latest.elapsedNs(),
                percentiles(lateness),
                percentiles(roundTrips),
                plans ? changed : null,
                plans ? lateInputs - changed : null,
                canBeOverdue ? overdue : null,
                canBeOverdue ? overdue - meters.total(Metric.OVERDUE_SAMPLES_USED) : null,
                percentiles(realLatencies),
                experiment.share() == null ? null : meters.total(Metric.LATE_GRANTS));
    }

    private static RunSummary.@Nullable Percentiles percentiles(Histogram nanos) {
        DoubleUnaryOperator micros = percent -> (double) nanos.getValueAtPercentile(percent) / 1000;
        return nanos.getTotalCount() == 0
                ? null
                : new RunSummary.Percentiles(
                        micros.applyAsDouble(50),
                        micros.applyAsDouble(99),
                        micros.applyAsDouble(99.9),
                        micros.applyAsDouble(100));
    }
}
