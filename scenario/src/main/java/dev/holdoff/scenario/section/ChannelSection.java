package dev.holdoff.scenario.section;

import static dev.holdoff.scenario.yaml.Checked.attempt;

import dev.holdoff.model.Channel;
import dev.holdoff.model.Matrix;
import dev.holdoff.scenario.section.TransitionMatrix.Reading;
import dev.holdoff.scenario.value.Cells;
import dev.holdoff.scenario.value.Numerals;
import dev.holdoff.scenario.value.ResolvedText;
import dev.holdoff.scenario.value.Words;
import dev.holdoff.scenario.yaml.Checked;
import dev.holdoff.scenario.yaml.Field;
import dev.holdoff.scenario.yaml.Limits;
import dev.holdoff.scenario.yaml.Section;
import java.util.List;
import java.util.stream.Stream;

/** The section {@code channel}, given as drop probabilities and two transition matrices. */
public final class ChannelSection {

    public static final List<String> ARRAY_KEYS = List.of("drop", "when_silent", "when_sending", "sums_to_one");

    private ChannelSection() {}

    static Channel read(Section keys) {
        Field dropKey = keys.required("drop");
        Checked<Cells> dropCells = dropKey.read(Cells::list);
        Checked<double[]> drop = dropCells.map(
                cells -> cells.read(dropKey, Numerals::probability).entries());
        Checked<TransitionMatrix> silent = TransitionMatrix.read(keys.required("when_silent"));
        Checked<TransitionMatrix> sending = TransitionMatrix.read(keys.required("when_sending"));
        int states = drop.map(entries -> entries.length).orElse(Limits.MAX_CHANNEL_STATES);
        Checked<Integer> initial = keys.optional("initial_state").read(Numerals.count(1, states), 1);
        // If one matrix is wrong, the other is still checked.
        List<TransitionMatrix> matrices = Stream.of(silent, sending)
                .filter(Checked::valid)
                .map(Checked::get)
                .toList();
        Checked<Reading> reading = attempt(() -> reading(keys.optional("sums_to_one"), matrices));
        Matrix drops = Matrix.column(drop.get());
        String advice = dropCells.get().commaAdvice();
        Checked.each(matrices, matrix -> matrix.requireStates(states, advice));
        return new Channel(
                drops,
                silent.get().byColumns(reading.get()),
                sending.get().byColumns(reading.get()),
                initial.get() - 1);
    }

    public static void write(ResolvedText yaml, Channel channel) {
        yaml.list("drop", channel.drop().entries());
        yaml.line("sums_to_one: columns # column j holds the moves out of state j");
        yaml.matrix("when_silent", channel.whenSilent());
        yaml.matrix("when_sending", channel.whenSending());
        yaml.value("initial_state", channel.initialState() + 1L);
    }

    /** Returns the reading that fits the matrices. */
    private static Reading reading(Field key, List<TransitionMatrix> matrices) {
        Checked<Reading> stated = key.read(Words.oneOf(Reading.class));
        List<Reading> allowed = stated.map(List::of).orElse(List.of(Reading.values()));
        Checked.each(matrices, matrix -> matrix.requireSums(allowed));
        List<Reading> fitting = allowed.stream()
                .filter(way -> matrices.stream().allMatch(matrix -> matrix.fits(way)))
                .toList();
        if (fitting.isEmpty()) {
            TransitionMatrix sending = matrices.get(1);
            boolean byRows = sending.fits(Reading.ROWS);
            throw sending.key()
                    .refuse("this matrix sums to one by " + (byRows ? "rows" : "columns")
                            + ", but " + sending.sibling("when_silent") + " by " + (byRows ? "columns" : "rows")
                            + "; transpose one of them");
        }
        boolean differ = fitting.size() > 1 && !matrices.stream().allMatch(TransitionMatrix::symmetric);
        if (differ && matrices.size() == 2 && stated.find() == null) {
            throw key.refuse(
                    "both the rows and the columns sum to one, and the two readings differ; add 'sums_to_one: rows' if a row"
                            + " holds the moves out of a state, or 'sums_to_one: columns' if a column does");
        }
        return fitting.get(0);
    }
}
