package dev.holdoff.scenario.plugin;

import dev.holdoff.model.Design;
import dev.holdoff.model.trigger.Trigger;
import dev.holdoff.model.trigger.TriggerPlugin;
import dev.holdoff.scenario.value.Words;
import dev.holdoff.scenario.yaml.Location;
import dev.holdoff.scenario.yaml.ScenarioException;
import java.io.IOException;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Users' triggers that a scenario may name.
 *
 * @param jars where they came from
 * @param anyName whether a name that none has is accepted too, for a reader that will not run the trigger
 */
public record Plugins(List<TriggerPlugin> loaded, List<Path> jars, boolean anyName) {
    public static final Plugins NONE = new Plugins(List.of(), List.of(), false);
    public static final Plugins ANY = new Plugins(List.of(), List.of(), true);

    /** The policies of release 0.1.0. A plugin may have the name of any later one, since it may have had it first. */
    private static final Set<String> RESERVED = Set.of("lookahead", "threshold", "periodic", "always");

    private static final Pattern NAME = Pattern.compile("[A-Za-z][\\w-]{0,63}");

    /**
     * Loads the triggers in some jars, which may also hold the libraries that these need.
     *
     * @throws ScenarioException if a jar is missing, none holds a trigger, or a trigger cannot be loaded
     */
    public static Plugins load(List<Path> jars) {
        if (jars.isEmpty()) {
            return NONE;
        }
        Location where =
                Location.whole("--plugin " + jars.stream().map(Path::toString).collect(Collectors.joining(", ")));
        ClassLoader loader =
                new URLClassLoader(jars.stream().map(Plugins::url).toArray(URL[]::new), Plugins.class.getClassLoader());
        List<TriggerPlugin> loaded = new ArrayList<>();
        Set<String> taken = new HashSet<>(RESERVED);
        try {
            for (TriggerPlugin plugin : ServiceLoader.load(TriggerPlugin.class, loader)) {
                if (!Stream.concat(Stream.of(plugin.name()), plugin.parameters().keySet().stream())
                        .allMatch(Plugins::wellFormed)) {
                    throw new IllegalArgumentException(
                            plugin.name() + " and its parameters need names of letters, digits, - and _");
                } else if (!taken.add(Words.letters(plugin.name()))) {
                    throw new IllegalArgumentException("the name " + plugin.name() + " is taken");
                }
                loaded.add(plugin);
            }
        } catch (ServiceConfigurationError | LinkageError | RuntimeException e) {
            throw where.refuse("a trigger cannot be loaded: " + e.getMessage()
                    + (e.getCause() == null ? "" : " (" + e.getCause() + ")"));
        }
        if (loaded.isEmpty()) {
            throw where.refuse("found no trigger; a jar must list its class in META-INF/services/"
                    + TriggerPlugin.class.getName());
        }
        return new Plugins(List.copyOf(loaded), List.copyOf(jars), false);
    }

    /** Returns a digest of the code in each jar. */
    public List<UUID> digests() throws IOException {
        List<UUID> digests = new ArrayList<>();
        for (Path jar : jars) {
            digests.add(JarDigest.of(jar));
        }
        return digests;
    }

    /** Returns whether no plugin can have this name. */
    public static boolean reserved(String name) {
        return RESERVED.contains(Words.letters(name));
    }

    /** Returns these plugins, without the stand-ins for other names. */
    public Plugins loadedOnly() {
        return new Plugins(loaded, jars, false);
    }

    public static boolean wellFormed(String name) {
        return NAME.matcher(name).matches();
    }

    public @Nullable TriggerPlugin find(String name) {
        return loaded.stream()
                .filter(plugin -> Words.letters(plugin.name()).equals(Words.letters(name)))
                .findFirst()
                .orElse(anyName && wellFormed(name) ? new Absent(name) : null);
    }

    private static URL url(Path jar) {
        try {
            if (!Files.isReadable(jar)) {
                throw Location.whole("--plugin " + jar).refuse("there is no such file, or it cannot be read");
            }
            return jar.toUri().toURL();
        } catch (MalformedURLException e) {
            throw new IllegalStateException("a file always has a URL", e);
        }
    }

    private record Absent(String name) implements TriggerPlugin {
        @Override
        public Supplier<Trigger> prepare(Design design, Map<String, Double> parameters) {
            return () -> {
                throw new IllegalStateException("it was not loaded");
            };
        }
    }
}
