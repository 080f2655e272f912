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
import dev.holdoff.scenario.yaml.Location;
import dev.holdoff.scenario.yaml.Node;
import dev.holdoff.scenario.yaml.Problems;
import dev.holdoff.scenario.yaml.ScenarioException;
import dev.holdoff.scenario.yaml.Section;
import java.nio.file.Path;
import java.util.ArrayList;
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
    private final Field mediumKey;
    private final List<String> loopWarnings;

    private final List<String> names = new ArrayList<>();
    private final List<Scenario> alone = new ArrayList<>();
    private final MediumSection medium;
    private final Network network;
    private final List<Scenario> loops;
    private final List<String> warnings;

    NetworkScenario(List<Copies> entries, Field mediumKey, List<String> loopWarnings) {
        this.entries = entries;
        this.mediumKey = mediumKey;
        this.loopWarnings = loopWarnings;
        for (Copies each : entries) {
            for (String name : each.entry.names(names.size())) {
                names.add(name);
                alone.add(each.alone);
            }
        }
        Problems problems = new Problems();
        Checked<MediumSection> read = new Field(mediumKey.path(), mediumKey.where(), mediumKey.value(), false, problems)
                .section(keys -> MediumSection.read(keys, List.copyOf(names)));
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
        return List.copyOf(names);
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
        Location where = mediumKey.where();
        List<Copies> kinds = allAlike() ? entries.subList(0, 1) : entries;
        if (copies < 1 || (long) copies * kinds.size() > Network.MAX_LOOPS) {
            throw where.refuse("loops", "a medium has from 1 to " + Network.MAX_LOOPS + " loops");
        }
        Node.Mapping document = new Node.Mapping(
                where,
                Stream.ofNullable(mediumKey.value())
                        .map(value -> new Node.Entry(where, "medium", value))
                        .toList());
        for (String setting : mediumSettings) {
            if (!setting.startsWith("medium")) {
                throw new IllegalArgumentException(setting + " is no setting of the medium");
            }
            document = Setting.parse(setting).applyTo(document, Path.of(""));
        }
        Problems problems = new Problems();
        List<Copies> more = kinds.stream()
                .map(each -> new Copies(each.entry.withCopies(copies), each.alone))
                .toList();
        Field changed = Section.root(document, problems).optional("medium");
        LoopEntry.reportRepeatedNames(more.stream().map(Copies::entry).toList(), changed);
        problems.throwIfAny();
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
