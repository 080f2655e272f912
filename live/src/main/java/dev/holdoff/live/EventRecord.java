package dev.holdoff.live;

import static java.util.Objects.requireNonNull;

import dev.holdoff.loop.event.Event;
import dev.holdoff.node.record.Recorder;
import dev.holdoff.results.ResultFolder;
import dev.holdoff.results.RowFile;
import dev.holdoff.results.WriteException;
import dev.holdoff.scenario.NetworkScenario;
import dev.holdoff.scenario.ScenarioSource;
import dev.holdoff.scenario.plugin.Plugins;
import dev.holdoff.scenario.section.Events;
import dev.holdoff.sensor.TickReport;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Writes each loop's events.csv, and adds each improvised event to scenario.yaml, so that this still repeats the experiment. */
final class EventRecord {
    private final RunFolder folder;
    private final Set<Event> scheduled = Collections.newSetFromMap(new IdentityHashMap<>());
    private final Set<Integer> begun = new HashSet<>();
    private final Map<Integer, List<Event>> improvised = new HashMap<>();

    /** The loops with an improvised event that is not saved yet. */
    private final Set<Integer> unsaved = new HashSet<>();

    EventRecord(RunFolder folder) {
        this.folder = folder;
        folder.scenario()
                .loops()
                .forEach(loop -> scheduled.addAll(loop.experiment().events()));
    }

    /** Returns the events of the run in a folder, improvised ones included. */
    static List<Event> played(ResultFolder folder) {
        return ScenarioSource.read(folder.file(ResultFolder.SCENARIO))
                .with(Plugins.ANY)
                .resolve()
                .experiment()
                .events();
    }

    /** Returns the sink of a loop, counted from 0. */
    Recorder.Sink<TickReport> of(int loop) {
        return new Recorder.Sink<>() {
            @Override
            public void write(TickReport report) throws WriteException {
                for (Event event : report.events()) {
                    add(loop, event);
                }
            }

            @Override
            public void flush() throws WriteException {
                if (!unsaved.isEmpty()) {
                    saveScenarios();
                }
            }
        };
    }

    /** Events are rare, so their file does not stay open. */
    private void add(int loop, Event event) throws WriteException {
        if (begun.add(loop)) {
            folder.of(loop).write(ResultFolder.EVENTS, "tick,event,value,origin");
        }
        if (!scheduled.contains(event)) {
            improvised.computeIfAbsent(loop, first -> new ArrayList<>()).add(event);
            unsaved.add(loop);
        }
        Events.Spelling spelling = Events.spell(event);
        try (RowFile file = RowFile.extend(folder.of(loop).file(ResultFolder.EVENTS))) {
            file.add(event.tick() + "," + spelling.kind() + ","
                    + spelling.value().replaceAll("[\\[\\],]", "")
                    + (scheduled.contains(event) ? ",scenario" : ",api"));
        }
    }

    /** A failure is not tried again, so that the files can still be closed. */
    private void saveScenarios() throws WriteException {
        List<Integer> changed = List.copyOf(unsaved);
        unsaved.clear();
        for (int loop : changed) {
            String text = folder.scenario().loops().get(loop).toYaml(requireNonNull(improvised.get(loop)));
            folder.of(loop).replace(ResultFolder.SCENARIO, text);
        }
        if (folder.scenario() instanceof NetworkScenario medium) {
            folder.root().replace(ResultFolder.SCENARIO, medium.toYaml(improvised));
        }
    }
}
