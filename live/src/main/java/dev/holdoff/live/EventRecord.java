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
import org.jspecify.annotations.Nullable;

/** Writes each loop's events.csv, and adds each improvised event to scenario.yaml, so that this still repeats the experiment. */
final class EventRecord {
    private final LiveLoops loops;
    private final ResultFolder run;
    private final Set<Event> scheduled = Collections.newSetFromMap(new IdentityHashMap<>());
    private final Map<Integer, List<Event>> improvised = new HashMap<>();

    /** The loops with an improvised event that is not saved yet. */
    private final Set<Integer> unsaved = new HashSet<>();

    EventRecord(LiveLoops loops, ResultFolder run) {
        this.loops = loops;
        this.run = run;
        loops.scenarios().forEach(loop -> scheduled.addAll(loop.experiment().events()));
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
            private @Nullable RowFile file;

            @Override
            public void write(TickReport report) throws WriteException {
                for (Event event : report.events()) {
                    if (file == null) {
                        file = RowFile.create(loops.folderOf(loop, run).file(ResultFolder.EVENTS));
                        file.add("tick,event,value,origin");
                    }
                    Events.Spelling spelling = Events.spell(event);
                    String value = spelling.value().replaceAll("[\\[\\],]", "");
                    file.add(event.tick() + "," + spelling.kind() + "," + value
                            + (scheduled.contains(event) ? ",scenario" : ",api"));
                    if (!scheduled.contains(event)) {
                        improvised
                                .computeIfAbsent(loop, first -> new ArrayList<>())
                                .add(event);
                        unsaved.add(loop);
                    }
                }
            }

            @Override
            public void flush() throws WriteException {
                if (file != null) {
                    file.flush();
                }
                if (!unsaved.isEmpty()) {
                    saveScenarios();
                }
            }

            @Override
            public void close() throws WriteException {
                if (file != null) {
                    file.close();
                }
            }
        };
    }

    /** A failure is not tried again, so that the files can still be closed. */
    private void saveScenarios() throws WriteException {
        List<Integer> changed = List.copyOf(unsaved);
        unsaved.clear();
        for (int loop : changed) {
            loops.folderOf(loop, run)
                    .replace(
                            ResultFolder.SCENARIO,
                            loops.scenarios().get(loop).toYaml(requireNonNull(improvised.get(loop))));
        }
        NetworkScenario medium = loops.shared();
        if (medium != null) {
            run.replace(ResultFolder.SCENARIO, medium.toYaml(improvised));
        }
    }
}
