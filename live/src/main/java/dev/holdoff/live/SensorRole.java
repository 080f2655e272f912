package dev.holdoff.live;

import static java.util.Objects.requireNonNullElse;

import dev.holdoff.dashboard.Dashboard;
import dev.holdoff.dashboard.MediumPage;
import dev.holdoff.lab.FractionBound;
import dev.holdoff.loop.Experiment;
import dev.holdoff.loop.plugin.TriggerException;
import dev.holdoff.node.Ending;
import dev.holdoff.node.Names;
import dev.holdoff.node.record.Recorder;
import dev.holdoff.proto.wire.Role;
import dev.holdoff.proto.wire.Seating;
import dev.holdoff.results.BadInputException;
import dev.holdoff.results.Json;
import dev.holdoff.results.LiveSummary;
import dev.holdoff.results.NetworkRunSummary;
import dev.holdoff.results.PlacementSummary;
import dev.holdoff.results.ResultFolder;
import dev.holdoff.results.RunSummary;
import dev.holdoff.results.TimingRow;
import dev.holdoff.results.TraceFormat;
import dev.holdoff.results.WriteException;
import dev.holdoff.scenario.NetworkScenario;
import dev.holdoff.scenario.Resolved;
import dev.holdoff.scenario.Scenario;
import dev.holdoff.sensor.Interventions;
import dev.holdoff.sensor.Sensor;
import dev.holdoff.sensor.SensorRecord;
import dev.holdoff.sensor.TickReport;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.LongConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs the sensor, or those of all loops, on its station to the end, with the files and the dashboard. */
public final class SensorRole {
    private static final long PROGRESS_MS = 200;

    private final Station station;
    private final List<Experiment> experiments;
    private final List<Interventions> interventions;
    private final List<Dashboard> dashboards;
    private final @Nullable MediumPage medium;

    /**
     * What the sensor has to tell.
     *
     * @param refused whether the cause of a failure is the user's input
     */
    public record Outcome(LiveSummary summary, boolean refused) {}

    /** Puts the dashboard on the station's server. With the address of an outside plant, the scenario's is only the model. */
    public SensorRole(Station station, @Nullable InetSocketAddress plant) {
        this.station = station;
        experiments = experiments(station.scenario, plant);
        interventions = experiments.stream().map(Interventions::new).toList();
        dashboards = station.machines.each(i -> new Dashboard(
                station.scenario.loops().get(i),
                experiments.get(i),
                FractionBound.of(experiments.get(i)).map(FractionBound::longRun).orElse(null),
                station.machines.context(i).meters(),
                interventions.get(i)));
        medium = station.scenario instanceof NetworkScenario shared ? new MediumPage(shared, dashboards) : null;
        station.web.serve(medium == null ? dashboards.get(0).routes() : medium.routes());
        // The first viewer would otherwise load the JSON library in the middle of the run.
        Json.line(Json.object());
    }

    /**
     * Returns the loops as they run: around the outside plant at an address, or as they are without one.
     *
     * @throws BadInputException if loops on a medium are given an outside plant
     */
    public static List<Experiment> experiments(Resolved scenario, @Nullable InetSocketAddress plant) {
        if (plant == null) {
            return scenario.network().loops();
        } else if (scenario instanceof Scenario alone) {
            return List.of(alone.withOutsidePlant(Names.of(plant)));
        }
        throw new BadInputException(
                "--plant names the plant of a single loop, but this scenario has loops on a shared medium; leave out one or the other");
    }

    /** Runs it. {@code progress} hears the finished ticks a few times a second, until the summary is written. */
    public Outcome run(Sensor.Peers peers, ResultFolder root, LongConsumer progress)
            throws IOException, InterruptedException {
        RunFolder folder = new RunFolder(station.scenario, root);
        TriggerWatch watch = new TriggerWatch();
        List<Experiment> watched = new ArrayList<>();
        try {
            for (Experiment experiment : experiments) {
                watched.add(watch.watched(experiment, station.stopRequest));
            }
        } catch (TriggerException e) {
            return new Outcome(folder.reconstruct(experiments, Ending.failed(String.valueOf(e.getMessage()))), false);
        }
        List<SensorRecord> records = station.machines.each(i -> new SensorRecord(
                experiments.get(i),
                folder.of(i).file(ResultFolder.TRACE),
                station.machines.context(i).meters()));
        Recorder<TickReport> recorder = record(folder, records);
        List<Sensor> sensors = station.machines.each(i -> new Sensor(
                watched.get(i),
                peers,
                recorder.journal(i),
                interventions.get(i),
                dashboards.get(i)::heard,
                station.machines.context(i)));
        ScheduledExecutorService reporter = Executors.newSingleThreadScheduledExecutor();
        try {
            var unused = reporter.scheduleWithFixedDelay(
                    () -> report(sensors, progress), 0, PROGRESS_MS, TimeUnit.MILLISECONDS);
            Ending ending = watch.run(station.machines.sensing(sensors, peers), sensors, station);
            interventions.forEach(Interventions::close);
            boolean readable = recorder.finish();
            List<RunSummary> summaries = station.machines.each(i -> records.get(i)
                    .summary(
                            endingOf(sensors.get(i), ending).orFailure(recorder.failure()),
                            sensors.get(i).restarts(),
                            lateSamples(sensors.get(i)),
                            placement(sensors.get(0)),
                            readable));
            LiveSummary summary = folder.save(
                    ending.orFailure(recorder.failure()),
                    summaries,
                    records.stream().map(SensorRecord::played).toList(),
                    readable);
            if (medium != null) {
                report(sensors, progress);
                medium.end((NetworkRunSummary) summary);
            } else {
                dashboards.get(0).end((RunSummary) summary);
            }
            return new Outcome(summary, ending.refused());
        } finally {
            reporter.shutdownNow();
        }
    }

    /** Starts the recorder of all loops. */
    private Recorder<TickReport> record(RunFolder run, List<SensorRecord> records) throws WriteException {
        EventRecord events = new EventRecord(run);
        List<List<Recorder.Sink<TickReport>>> ofLoops = new ArrayList<>();
        for (int i = 0; i < experiments.size(); i++) {
            ResultFolder folder = run.of(i);
            TraceFormat format = TraceFormat.of(experiments.get(i));

            List<Recorder.Sink<TickReport>> sinks = new ArrayList<>();
            sinks.add(new RowSink<>(
                    folder.file(ResultFolder.TRACE), format.header(), report -> format.format(report.row())));
            sinks.addAll(List.of(records.get(i), events.of(i), dashboards.get(i)));
            if (!experiments.get(i).run().lockstep()) {
                sinks.add(new RowSink<>(folder.file(ResultFolder.TIMING), TimingRow.HEADER, TickReport::timingLine));
            }
            if (medium != null) {
                sinks.add(medium.timeline(i));
            }
            ofLoops.add(sinks);
        }
        return Recorder.start(run.describe(ResultFolder.TRACE), ofLoops);
    }

    /** A loop on a medium may have ended before the others. */
    private Ending endingOf(Sensor sensor, Ending ofProcess) {
        return medium == null ? ofProcess : requireNonNullElse(sensor.outcome(), ofProcess);
    }

    private void report(List<Sensor> sensors, LongConsumer progress) {
        progress.accept(station.context.meters().ticks());
        for (int i = 0; medium != null && i < sensors.size(); i++) {
            Ending outcome = sensors.get(i).outcome();
            if (outcome != null) {
                medium.left(i, outcome);
            }
        }
    }

    private static long lateSamples(Sensor sensor) {
        return sensor.reportOf(Role.PROXY).getLateSamples()
                + sensor.reportOf(Role.CONTROLLER).getLateSamples();
    }

    private @Nullable PlacementSummary placement(Sensor first) {
        Seating seating = station.context.placement().seating();
        if (seating == null) {
            return null;
        }
        List<String> roles = Stream.of(Role.SENSOR, Role.PROXY, Role.CONTROLLER)
                .filter(role -> role == Role.SENSOR || first.reportOf(role).getSeated())
                .map(Names::of)
                .toList();
        return new PlacementSummary(seating.getLoopCore(), List.copyOf(seating.getOtherCoresList()), roles);
    }
}
