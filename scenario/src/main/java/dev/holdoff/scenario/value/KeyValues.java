package dev.holdoff.scenario.value;

import static java.util.Objects.requireNonNull;

import dev.holdoff.scenario.yaml.Checked;
import dev.holdoff.scenario.yaml.Field;
import dev.holdoff.scenario.yaml.Section;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The values of a section's declared keys. A key that is wrong has been reported. It is immutable. */
public final class KeyValues {
    private record Entry<T>(
            Key<T> key, Checked<T> checked, @Nullable String impliedBy) {
        void write(ResolvedText text) {
            if (impliedBy != null) {
                text.implied(() -> key.write(text, checked.get()), impliedBy);
            } else if (checked.find() != null) {
                key.write(text, checked.get());
            }
        }
    }

    private final Map<String, Entry<?>> entries = new LinkedHashMap<>();

    /** Reads the keys, and reports those that are wrong, or required and missing. */
    public KeyValues(Section section, List<? extends Key<?>> keys, Predicate<Key<?>> required) {
        for (Key<?> key : keys) {
            boolean needed = key.byDefault() == null && required.test(key);
            read(key, needed ? section.required(key.name()) : section.optional(key.name()));
        }
    }

    private KeyValues(KeyValues other, Entry<?> changed) {
        entries.putAll(other.entries);
        entries.put(changed.key.name(), changed);
    }

    private <T> void read(Key<T> key, Field field) {
        entries.put(key.name(), new Entry<>(key, field.read(key.reader(), key.byDefault()), null));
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

    /** Returns these values with one for a key that was left out. It follows from others, as the remark explains. */
    public <T> KeyValues implying(Key<T> key, T value, String remark) {
        return of(key).find() != null
                ? this
                : new KeyValues(this, new Entry<>(key, new Checked<>(value, true), remark));
    }

    /** Returns these values with another for one key, which is written as if it had been given. */
    public <T> KeyValues with(Key<T> key, T value) {
        return new KeyValues(this, new Entry<>(key, new Checked<>(value, true), null));
    }

    /** Writes every key that has a value, in the order of their declaration. */
    public void write(ResolvedText text) {
        entries.values().forEach(entry -> entry.write(text));
    }
}
