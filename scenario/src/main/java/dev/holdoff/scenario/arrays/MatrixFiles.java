package dev.holdoff.scenario.arrays;

import dev.holdoff.scenario.yaml.BadValue;
import dev.holdoff.scenario.yaml.Checked;
import dev.holdoff.scenario.yaml.Echo;
import dev.holdoff.scenario.yaml.Field;
import dev.holdoff.scenario.yaml.Location;
import dev.holdoff.scenario.yaml.NamedFile;
import dev.holdoff.scenario.yaml.Node;
import dev.holdoff.scenario.yaml.Problems;
import dev.holdoff.scenario.yaml.Section;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Replaces each {@code {file: …, variable: …}} of a document by its numbers, as if they had been typed. It reads each variable once,
 * so all points of a sweep see the same numbers even if a file changes meanwhile.
 */
public final class MatrixFiles {
    /** In these groups "file" is a channel file, or one of the user's own names. */
    private static final Set<String> OWN_FILE_KEY =
            Set.of("channel", "actuator_channel", "parameters", "units", "equations");

    private static final String HEADER =
            "its first line could be the columns' numbers, as pandas writes them; if so, save it with"
                    + " header=False, index=False";

    private record Source(Path file, @Nullable String variable) {}

    private final Map<Source, Table> tables = new ConcurrentHashMap<>();

    /**
     * Returns the document with the numbers in it.
     *
     * @throws ScenarioException with every file that cannot be read
     */
    public Node.Mapping inline(Node.Mapping document, Path folder, Problems problems) {
        Pass pass = new Pass(folder, problems);
        Node.Mapping inlined = pass.group(document, "");
        if (pass.failed) {
            problems.throwIfAny();
        }
        return inlined;
    }

    /** Returns all the numbers that the document takes from files, as one text. It is empty if there are none. */
    public String numbers(Node.Mapping document, Path folder) {
        Pass pass = new Pass(folder, new Problems());
        pass.group(document, "");
        return pass.used.toString();
    }

    private final class Pass {
        private final Path folder;
        private final Problems problems;
        private final StringBuilder used = new StringBuilder();
        private boolean failed;

        Pass(Path folder, Problems problems) {
            this.folder = folder;
            this.problems = problems;
        }

        Node.Mapping group(Node.Mapping mapping, String path) {
            String prefix = path.isEmpty() ? "" : path + ".";
            return mapping.map(entry -> value(entry.value(), entry.key(), prefix + Echo.shortened(entry.key(), 40)));
        }

        private Node value(Node node, String key, String path) {
            if (node instanceof Node.Sequence list && (key.equals("events") || key.equals("loops"))) {
                return list.map(item -> item instanceof Node.Mapping event ? group(event, path) : item);
            }
            if (!(node instanceof Node.Mapping mapping)) {
                return node;
            }
            boolean names = !OWN_FILE_KEY.contains(key)
                    && mapping.entries().stream()
                            .anyMatch(entry -> Set.of("file", "variable").contains(entry.key()));
            if (!names) {
                return group(mapping, path);
            }
            Checked<Node> read = new Field(path, mapping, problems)
                    .section(keys -> matrix(keys, key, path).get());
            failed |= !read.valid();
            return read.orElse(node);
        }

        private Checked<Node> matrix(Section keys, String key, String path) {
            Field variableKey = keys.optional("variable");
            String variable = variableKey
                    .read(node -> node.shortText().isEmpty() ? null : node.shortText())
                    .value();
            Field fileKey = keys.required("file");
            if (variableKey.given() && variable == null) {
                throw variableKey.refuse("expected a variable's name, such as Ad");
            }
            return fileKey.read(node -> {
                Table table = table(node, variable);
                if (table.caution() != null) {
                    fileKey.warn(node.shortText() + ": " + table.caution());
                }
                if (table.mayHaveHeader() && !headerWouldShow(key, table)) {
                    throw new BadValue(node, node.shortText() + ": " + HEADER + "; if not, write 0.0 for the first 0");
                } else if (table.mayHaveHeader() && table.entries().size() == 2 && !key.equals("b")) {
                    // Many keys take one number for all states, so their size does not show a header above it.
                    fileKey.warn(node.shortText() + ": this is read as two entries, but " + HEADER);
                } else if (table.mayHaveHeader()) {
                    problems.hint(path, node.shortText() + ": " + HEADER);
                }
                used.append(table.columns())
                        .append(table.entries().stream()
                                .map(MatrixFiles::canonical)
                                .collect(Collectors.joining(", ", "[", "]")));
                return typed(table, node.where(), node.shortText() + (variable == null ? "" : ", " + variable));
            });
        }

        private Table table(Node name, @Nullable String variable) {
            Path file = NamedFile.path(name, folder, "robot.mat");
            return tables.computeIfAbsent(new Source(file, variable), source -> {
                try {
                    return ArrayFile.read(file, variable);
                } catch (BadValue e) {
                    throw new BadValue(name, file + ": " + e.getMessage());
                } catch (IOException e) {
                    throw new BadValue(name, file + ": " + NamedFile.reason(e));
                }
            });
        }
    }

    /** Returns whether the key would refuse a row too many. A {@code b} of one row would not, since it is turned as needed. */
    private static boolean headerWouldShow(String key, Table table) {
        return table.columns() == 1 || key.equals("a") || (key.equals("b") && table.rows() > 2);
    }

    /** A file that was only saved again may spell the same number in another way. */
    private static String canonical(String entry) {
        try {
            return Table.spell(Double.parseDouble(entry), 0);
        } catch (NumberFormatException e) {
            return entry;
        }
    }

    /** Returns a number, a list for one row or column, or a list of rows. */
    private static Node typed(Table table, Location where, String name) {
        List<Node> entries = new ArrayList<>();
        List<Node> rows = new ArrayList<>();
        for (int row = 1; row <= table.rows(); row++) {
            int start = entries.size();
            for (int column = 1; column <= table.columns(); column++) {
                Location cell = Location.whole(name + ", row " + row + ", column " + column);
                entries.add(new Node.Scalar(cell, table.entries().get(entries.size())));
            }
            rows.add(new Node.Sequence(where, List.copyOf(entries.subList(start, entries.size())), true));
        }
        boolean list = table.rows() == 1 || table.columns() == 1;
        return entries.size() == 1 ? entries.get(0) : new Node.Sequence(where, list ? entries : rows, true);
    }
}
