package dev.holdoff.live;

import dev.holdoff.loop.event.Event;
import dev.holdoff.node.record.Recorder;
import dev.holdoff.results.ResultFolder;
import dev.holdoff.results.RowFile;
import dev.holdoff.results.WriteException;
import dev.holdoff.scenario.Scenario;
import dev.holdoff.scenario.ScenarioSource;
import dev.holdoff.scenario.plugin.Plugins;
import dev.holdoff.scenario.section.Events;
import dev.holdoff.sensor.TickReport;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Writes events.csv, and adds each improvised event to scenario.yaml, so that this still repeats the experiment. */
final class EventRecord implements Recorder.Sink<TickReport> {
    private final Scenario scenario;
    private final ResultFolder folder;
    private final Set<Event> scheduled = Collections.newSetFromMap(new IdentityHashMap<>());
    private final List<Event> improvised = new ArrayList<>();
    private @Nullable RowFile file;
    private int saved;

    EventRecord(Scenario scenario, ResultFolder folder) {
        this.scenario = scenario;
        this.folder = folder;
        scheduled.addAll(scenario.experiment().events());
    }

    /** Returns the events of the run in a folder, improvised ones included. */
    static List<Event> played(ResultFolder folder) {
        return ScenarioSource.read(folder.file(ResultFolder.SCENARIO))
                .with(Plugins.ANY)
                .resolve()
                .experiment()
                .events();
    }

    @Override
    public void write(TickReport report) throws WriteException {
        for (Event event : report.circumstances().events()) {
            if (file == null) {
                file = RowFile.create(folder.file(ResultFolder.EVENTS));
                file.add("tick,event,value,origin");
            }
            Events.Spelling spelling = Events.spell(event);
            String value = spelling.value().replaceAll("[\\[\\],]", "");
            file.add(event.tick() + "," + spelling.kind() + "," + value
                    + (scheduled.contains(event) ? ",scenario" : ",api"));
            if (!scheduled.contains(event)) {
                improvised.add(event);
            }
        }
    }

    @Override
    public void flush() throws WriteException {
        if (file != null) {
            file.flush();
        }
        if (saved < improvised.size()) {
            saved = improvised.size();
            folder.replace(ResultFolder.SCENARIO, scenario.toYaml(improvised));
        }
    }

    @Override
    public void close() throws WriteException {
        if (file != null) {
            file.close();
        }
    }
}
