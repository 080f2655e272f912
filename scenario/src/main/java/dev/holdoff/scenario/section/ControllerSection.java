package dev.holdoff.scenario.section;

import static dev.holdoff.scenario.yaml.Checked.attempt;

import dev.holdoff.loop.Compensation;
import dev.holdoff.loop.QuadraticCost;
import dev.holdoff.loop.Setpoint;
import dev.holdoff.loop.Tracking;
import dev.holdoff.model.Feedback;
import dev.holdoff.model.Matrix;
import dev.holdoff.model.Plant;
import dev.holdoff.model.design.Lqr;
import dev.holdoff.scenario.value.ComplexNumbers;
import dev.holdoff.scenario.value.Key;
import dev.holdoff.scenario.value.Matrices;
import dev.holdoff.scenario.value.Numerals;
import dev.holdoff.scenario.value.ResolvedText;
import dev.holdoff.scenario.yaml.Checked;
import dev.holdoff.scenario.yaml.Echo;
import dev.holdoff.scenario.yaml.Field;
import dev.holdoff.scenario.yaml.Section;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The section {@code controller}.
 *
 * @param tracking null without integral action
 */
public record ControllerSection(
        Law law,
        Compensation compensation,
        Setpoint setpoint,
        @Nullable Tracking tracking) {
    private static final Key<Compensation> COMPENSATION = Key.choice("compensation", Compensation.PREDICT);

    private static final double ROUNDING = 1e-13;

    public static final List<String> FORMS = List.of("closed_loop", "gain", "lqr", "poles");

    /**
     * The feedback, from one of the forms.
     *
     * @param writer writes it in the form that was given; another would round differently
     * @param cost that of the form lqr, or null
     */
    public record Law(
            Feedback feedback,
            Consumer<ResolvedText> writer,
            @Nullable QuadraticCost cost) {}

    /** The rate is null if it is not known. */
    public static ControllerSection read(
            Section keys, Checked<PlantSection> section, Checked<Duration> period, @Nullable Double rate) {
        Checked<Tracking> tracked = attempt(() -> TrackingKeys.read(keys, section, period));
        Tracking tracking = tracked.value();
        // With a problem in controller.track, the size of a gain or a weight is not known.
        Checked<Plant> plant = section.map(
                its -> tracked.find() == null ? its.plant() : tracked.get().augment(its.plant()));
        List<String> given = keys.given(FORMS);
        Checked<Compensation> compensation =
                keys.optional(COMPENSATION.name()).read(COMPENSATION.reader(), Compensation.PREDICT);
        Field setpointKey = keys.optional("setpoint");
        Checked<Setpoint> setpoint = section.map(its -> new Setpoints(its).orDefault(setpointKey));
        if (given.size() != 1) {
            throw keys.refuse(
                    given.isEmpty()
                            ? "give closed_loop (ā) or gain (L), or lqr with q and r, or poles"
                            : "both " + given.get(0) + " and " + given.get(1) + " are given; keep one");
        }
        Field key = keys.optional(given.get(0));
        Law law = switch (given.get(0)) {
            case "closed_loop" -> byClosedLoop(key, plant, tracking, rate);
            case "gain" -> byGain(key, Matrices.read(key).get(), plant.get(), tracking);
            case "poles" -> {
                List<Matrix.Eigenvalue> poles = key.read(ComplexNumbers::read).get();
                Feedback placed =
                        Poles.place(key, poles, plant.get(), section.get().continuous(), period.get());
                yield new Law(placed, yaml -> yaml.value("poles", ComplexNumbers.spell(poles)), null);
            }
            default ->
                key.section(weights -> byRegulator(weights, plant, section, tracking))
                        .get();
        };
        if (tracking != null) {
            requireRightSign(key, law.feedback, plant.get(), tracking);
        }
        requireFastEnough(key, law.feedback.closedLoop(), rate);
        return new ControllerSection(law, compensation.get(), setpoint.get(), tracking);
    }

    public void write(ResolvedText yaml, PlantSection plant) {
        if (tracking != null) {
            TrackingKeys.write(yaml, tracking);
        }
        yaml.locally(() -> law.writer.accept(yaml));
        if (!setpoint.equals(plant.operatingPoint())) {
            yaml.locally(() -> yaml.list("setpoint", setpoint.state().entries()));
        }
        if (!setpoint.isZero()) {
            yaml.derived(() -> {
                yaml.list("setpoint", setpoint.state().entries());
                yaml.list("steady_input", setpoint.input().entries());
            });
        }
        if (compensation != Compensation.PREDICT) {
            COMPENSATION.write(yaml, compensation);
        }
        yaml.derived(() -> {
            yaml.matrix("closed_loop", law.feedback.closedLoop());
            yaml.matrix("gain", law.feedback.gain());
        });
    }

    private static Law byClosedLoop(
            Field key, Checked<Plant> plant, @Nullable Tracking tracking, @Nullable Double rate) {
        if (tracking != null) {
            throw key.refuse(
                    "with controller.track the loop has a pole for each integrator too; give poles, gain or lqr");
        }
        if (plant.map(its -> its.states() > 1 || its.inputs() > 1 || its.b().largestEntry() == 0)
                .orElse(false)) {
            throw key.refuse("this needs one state and one input, with b other than 0; give gain or lqr instead");
        }
        double closedLoop = key.read(Numerals::real).get();
        requireFastEnough(key, Matrix.scalar(closedLoop), rate);
        return new Law(
                Feedback.withClosedLoop(plant.get(), closedLoop), yaml -> yaml.value("closed_loop", closedLoop), null);
    }

    private static Law byGain(Field key, Matrix written, Plant plant, @Nullable Tracking tracking) {
        String why = "a row for each input, and a column for each state"
                + (tracking == null ? "" : " and then each integrator");
        Matrix gain = Matrices.shaped(key, written, plant.inputs(), plant.states(), why);
        return new Law(Feedback.withGain(plant, gain), yaml -> yaml.numberOrMatrix("gain", gain), null);
    }

    private static Law byRegulator(
            Section keys, Checked<Plant> designed, Checked<PlantSection> section, @Nullable Tracking tracking) {
        Field qKey = keys.required("q");
        Field rKey = keys.required("r");
        String ofStates = "the weight of the states" + (tracking == null ? "" : " and then the integrators");
        Checked<Matrix> readQ = Matrices.read(qKey)
                .map(q -> Matrices.symmetric(qKey, q, designed.get().states(), ofStates, false));
        Matrix r = Matrices.symmetric(
                rKey, Matrices.read(rKey).get(), designed.get().inputs(), "the weight of the inputs", true);
        Matrix q = readQ.get();
        Plant plant = designed.get();
        Feedback feedback = regulator(plant, q, r);
        if (feedback == null || feedback.closedLoop().spectralRadius() >= Modes.UNDAMPED) {
            PlantNames names = section.get().names();
            List<String> states =
                    tracking == null ? names.states() : TrackingKeys.designStates(tracking.states(), tracking, names);
            Modes.undetectable(plant.a(), q).ifPresent(mode -> {
                throw qKey.refuse("the regulator leaves alone what costs nothing: no weight falls on " + mode
                        + "; give " + Modes.revealingStates(plant.a(), q, states) + " some weight in q");
            });
        }
        if (feedback == null) {
            throw keys.refuse(
                    "the Riccati equation cannot be solved accurately for these weights; bring q and r closer in size");
        }
        Consumer<ResolvedText> writer = yaml -> yaml.group("lqr", () -> {
            yaml.numberOrMatrix("q", q);
            yaml.numberOrMatrix("r", r);
        });
        return new Law(feedback, writer, new QuadraticCost(q, r));
    }

    private static @Nullable Feedback regulator(Plant plant, Matrix q, Matrix r) {
        try {
            return Feedback.withGain(plant, Lqr.gain(plant.a(), plant.b(), q, r));
        } catch (IllegalArgumentException e) {
            return null;
        }
    }

    /** MATLAB integrates r − y, so that a gain from lqi has the other sign on the integrators. */
    private static void requireRightSign(Field key, Feedback feedback, Plant plant, Tracking tracking) {
        if (feedback.closedLoop().spectralRadius() < 1) {
            return;
        }
        double[] signs = new double[plant.states()];
        Arrays.setAll(signs, i -> i < tracking.states() ? 1 : -1);
        Matrix turned = feedback.gain().times(Matrix.diagonal(signs));
        for (int sign : new int[] {1, -1}) {
            if (Feedback.withGain(plant, turned.times(sign)).closedLoop().spectralRadius() < 1 - ROUNDING) {
                throw key.refuse(
                        "this loop is unstable, but would be stable with the other sign on the "
                                + (sign > 0 ? "integrators" : "plant's states")
                                + ": here u = Lx x + Lq q with q the integral of y − r, so K from MATLAB's lqi gives [−Kx, Ki]");
            }
        }
    }

    // ρ(Ā) < c < 1
    private static void requireFastEnough(Field key, Matrix closedLoop, @Nullable Double rate) {
        double radius = closedLoop.spectralRadius();
        // Rounding can put an integrator's or an oscillator's pole just inside the unit circle.
        if (radius < (rate == null ? 1 - ROUNDING : rate)) {
            return;
        }
        String limit =
                rate == null ? " must be below 1" : " must be below objective.rate, which is " + Echo.rounded(rate);
        String remedy = radius < 1 - ROUNDING
                ? "; raise the rate, or make the controller faster"
                : key.path().endsWith("lqr")
                        ? "; give every unstable state more weight in q"
                        : radius < 1 + ROUNDING
                                ? "; the gain leaves a mode undamped, such as an integrator whose state is not fed back"
                                : "; note the sign in u = L x, which is −K x in most books";
        throw key.refuse(
                closedLoop.rows() == 1
                        ? "the closed loop ā = a + b L is " + Echo.rounded(closedLoop.get(0, 0)) + ", but |ā|" + limit
                        : "the closed loop's slowest pole has the magnitude " + Echo.rounded(radius) + ", but" + limit
                                + remedy);
    }
}
