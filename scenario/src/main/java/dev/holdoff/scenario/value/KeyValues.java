package dev.holdoff.scenario.value;

import static java.util.Objects.requireNonNull;

import dev.holdoff.scenario.yaml.Checked;
import dev.holdoff.scenario.yaml.Field;
import dev.holdoff.scenario.yaml.Section;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The values of a section's declared keys. A key that is wrong has been reported. It is immutable. */
public final class KeyValues {
    private record Entry<T>(Key<T> key, Checked<T> checked) {
        static <T> Entry<T> read(Key<T> key, Field field) {
            return new Entry<>(key, field.read(key.reader(), key.byDefault()));
        }

        void write(ResolvedText text) {
            if (checked.find() != null) {
                key.write(text, checked.get());
            }
        }
    }

    private final Map<String, Entry<?>> entries = new LinkedHashMap<>();

    private KeyValues() {}

    /** Reads the keys, and reports those that are wrong, or required and missing. */
    public KeyValues(Section section, List<? extends Key<?>> keys, Collection<String> required) {
        for (Key<?> key : keys) {
            String name = key.name();
            boolean needed = key.byDefault() == null && required.contains(name);
            entries.put(name, Entry.read(key, needed ? section.required(name) : section.optional(name)));
        }
    }

    /** Ends the calling reader if a key was wrong or missing. */
    public void requireValid() {
        entries.values().forEach(entry -> entry.checked.find());
    }

    @SuppressWarnings("unchecked") // An entry is stored under the name of its own key.
    public <T> Checked<T> of(Key<T> key) {
        return (Checked<T>) requireNonNull(entries.get(key.name())).checked;
    }

    public <T> T get(Key<T> key) {
        return of(key).get();
    }

    /** Returns these values with another for one key. */
    public <T> KeyValues with(Key<T> key, T value) {
        KeyValues changed = new KeyValues();
        changed.entries.putAll(entries);
        changed.entries.put(key.name(), new Entry<>(key, new Checked<>(value, true)));
        return changed;
    }

    /** Writes every key that has a value, in the order of their declaration. */
    public void write(ResolvedText text) {
        entries.values().forEach(entry -> entry.write(text));
    }
}
