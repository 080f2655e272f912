package dev.holdoff.model.batch;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;

/**
 * The last few immutable tables of one kind, by what they were made from. The copies of a loop on a medium thus share theirs, which
 * spares their set-up and keeps them in the processor's cache. Any thread may use it.
 */
public final class Recent<K, V> {
    private final int kept;

    private final Map<K, V> tables = new LinkedHashMap<>(8, 1, true);

    public Recent() {
        this(4);
    }

    public Recent(int kept) {
        this.kept = kept;
    }

    /** Returns the table of a key, and makes it if it is not among the last few. */
    public V get(K key, Supplier<V> make) {
        V table;
        synchronized (tables) {
            table = tables.get(key);
        }
        if (table == null) {
            table = make.get();
            synchronized (tables) {
                tables.put(key, table);
                if (tables.size() > kept) {
                    tables.remove(tables.keySet().iterator().next());
                }
            }
        }
        return table;
    }
}
