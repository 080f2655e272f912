package dev.holdoff.scenario;

import static java.util.Objects.requireNonNull;

import dev.holdoff.loop.Experiment;
import dev.holdoff.loop.event.Event;
import dev.holdoff.loop.medium.Network;
import dev.holdoff.loop.medium.Share;
import dev.holdoff.loop.random.Draws;
import dev.holdoff.scenario.section.MediumSection;
import dev.holdoff.scenario.yaml.Checked;
import dev.holdoff.scenario.yaml.Field;
import dev.holdoff.scenario.yaml.Node;
import dev.holdoff.scenario.yaml.Problems;
import dev.holdoff.scenario.yaml.ScenarioException;
import dev.holdoff.scenario.yaml.Section;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A checked scenario of loops on one medium. It is immutable. */
public final class NetworkScenario implements Resolved {
    /** An entry of {@code loops}, and its loop as it would be by itself. */
    record Copies(LoopEntry entry, Scenario alone) {}

    private final List<Copies> entries;
    private final Node.Mapping document;
    private final Field mediumKey;
    private final List<String> loopWarnings;

    private final List<String> names;
    private final List<Scenario> alone = new ArrayList<>();
    private final MediumSection medium;
    private final Network network;
    private final List<Scenario> loops;
    private final List<String> warnings;

    NetworkScenario(List<Copies> entries, Node.Mapping document, List<String> loopWarnings) {
        this.entries = entries;
        this.document = document;
        this.loopWarnings = loopWarnings;
        List<LoopEntry> written = entries.stream().map(Copies::entry).toList();
        names = LoopEntry.names(written);
        entries.forEach(each -> alone.addAll(Collections.nCopies(each.entry.copies(), each.alone)));
        Problems problems = new Problems();
        LoopEntry.reportRepeatedNames(written, problems);
        problems.throwIfAny();
        mediumKey = Section.root(document, problems).optional("medium");
        Checked<MediumSection> read = mediumKey.section(keys -> MediumSection.read(keys, names));
        problems.throwIfAny();
        medium = read.get();
        List<Experiment> seeded = new ArrayList<>();
        for (int i = 0; i < names.size(); i++) {
            Experiment loop = alone.get(i).experiment();
            seeded.add(loop.with(loop.policy(), Draws.seedOfLoop(loop.run().seed(), names.get(i))));
        }
        List<Integer> states =
                seeded.stream().map(loop -> loop.design().plant().states()).toList();
        network = Network.of(names, seeded, medium.access(states), medium.slots());
        loops = IntStream.range(0, names.size())
                .mapToObj(i -> alone.get(i).as(network.loops().get(i)))
                .toList();
        warnings = Stream.concat(loopWarnings.stream(), problems.warnings().stream())
                .toList();
    }

    public List<String> names() {
        return names;
    }

    /** Returns the loops in the order of their names. Each has its own seed, and its share of the medium. */
    @Override
    public List<Scenario> loops() {
        return loops;
    }

    @Override
    public Network network() {
        return network;
    }

    public MediumSection medium() {
        return medium;
    }

    /** Returns whether all loops are copies of one. */
    public boolean allAlike() {
        return alone.stream().distinct().count() == 1;
    }

    /** Returns what was accepted but deserves a look, each as {@code file:line: key: text}. */
    @Override
    public List<String> warnings() {
        return warnings;
    }

    /**
     * Returns this scenario with so many copies of each entry of {@code loops}, or of the one loop if all are alike, and with settings
     * such as {@code medium.access=csma}. No loop is resolved again.
     *
     * @throws ScenarioException if that passes the limit on loops, or the medium is then wrong, as a listed schedule may be
     */
    public NetworkScenario with(int copies, List<String> mediumSettings) {
        List<Copies> kinds = allAlike() ? entries.subList(0, 1) : entries;
        if (copies < 1 || (long) copies * kinds.size() > Network.MAX_LOOPS) {
            throw mediumKey.where().refuse("loops", "a medium has from 1 to " + Network.MAX_LOOPS + " loops");
        }
        Node.Mapping changed = document;
        for (String setting : mediumSettings) {
            if (!setting.startsWith("medium")) {
                throw new IllegalArgumentException(setting + " is no setting of the medium");
            }
            changed = Setting.parse(setting).applyTo(changed, Path.of(""));
        }
        List<Copies> more = new ArrayList<>();
        for (Copies each : kinds) {
            LoopEntry was = each.entry;
            more.add(new Copies(
                    new LoopEntry(was.where(), was.name(), more.size() * copies, copies, was.sections()), each.alone));
        }
        return new NetworkScenario(more, changed, loopWarnings);
    }

    /** Returns the scenario as resolved. Reading it gives the same network, bit for bit. */
    @Override
    public String toYaml() {
        return toYaml(Map.of());
    }

    /** The same, with more events for the loops of some indices. */
    public String toYaml(Map<Integer, List<Event>> moreEvents) {
        return NetworkText.of(entries, medium, moreEvents);
    }

    /** Returns a digest for each key on which the processes must agree. It covers that key in all loops, so their number adds none. */
    @Override
    public Map<String, Long> digests() {
        return NetworkText.digests(names, alone, medium);
    }

    /**
     * Checks what running needs, as {@link Scenario#requireRunnable} does, with each loop's turns and priority.
     *
     * @throws ScenarioException for the first loop that cannot run
     */
    @Override
    public void requireRunnable() {
        Set<Object> checked = new HashSet<>();
        boolean rotated = !medium.listsTurns();
        for (int i = 0; i < loops.size(); i++) {
            Experiment loop = network.loops().get(i);
            Share share = requireNonNull(loop.share());
            // Round robin gives copies the same turns but for a shift, which does not decide whether they suffice.
            if (!checked.add(List.of(alone.get(i), rotated || share.turns() == null ? "" : share.turns()))) {
                continue;
            }
            try {
                loops.get(i).requireRunnable();
                if (share.priority() != null) {
                    share.priority().prepare(loop);
                }
            } catch (ScenarioException e) {
                throw new ScenarioException(e.getMessage() + " (loop " + share.name() + ")");
            } catch (IllegalArgumentException e) {
                throw mediumKey.where().refuse("medium.priority", e.getMessage() + " (loop " + share.name() + ")");
            }
        }
    }
}
