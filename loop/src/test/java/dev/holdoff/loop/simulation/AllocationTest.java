package dev.holdoff.loop.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import dev.holdoff.loop.Compensation;
import dev.holdoff.loop.Experiment;
import dev.holdoff.loop.InputLimits;
import dev.holdoff.loop.LateInput;
import dev.holdoff.loop.Regulation;
import dev.holdoff.loop.Remote;
import dev.holdoff.loop.Runs;
import dev.holdoff.loop.Setpoint;
import dev.holdoff.loop.equations.Equations;
import dev.holdoff.loop.event.Event;
import dev.holdoff.loop.plant.ActualPlant;
import dev.holdoff.loop.plant.DrawnParameter;
import dev.holdoff.loop.plant.EquationPlant;
import dev.holdoff.loop.plant.FormulaMatrix;
import dev.holdoff.loop.radio.Delay;
import dev.holdoff.loop.radio.ReturnLinks;
import dev.holdoff.loop.random.Distribution;
import dev.holdoff.model.Channel;
import dev.holdoff.model.Design;
import dev.holdoff.model.Designs;
import dev.holdoff.model.Matrix;
import dev.holdoff.model.Measurement;
import dev.holdoff.model.Noise;
import dev.holdoff.model.Plant;
import dev.holdoff.model.trigger.BudgetPolicy;
import dev.holdoff.model.trigger.Envelope;
import dev.holdoff.model.trigger.Policy;
import dev.holdoff.model.trigger.RelativePolicy;
import dev.holdoff.model.trigger.Safeguards;
import dev.holdoff.model.trigger.ValuePolicy;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AllocationTest {
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    @ParameterizedTest
    @CsvSource({
        "GAUSSIAN, LAST_RECEPTION, false",
        "UNIFORM, INITIAL, false",
        "LAPLACE, LAST_RECEPTION, false",
        "GAUSSIAN, LAST_RECEPTION, true"
    })
    void aWholeTickWithItsDecisionAllocatesNothing(Noise noise, Envelope envelope, boolean several) {
        Design paper = Designs.paper();
        Design design = several
                ? Designs.several(1)
                : new Design(Plant.scalar(1.1, 1, noise, 279), paper.feedback(), paper.objective(), paper.channel());
        assertTicksAllocateNothing(Experiment.of(design, new Policy.Lookahead(1, envelope), SimulatorTest.RUN)
                .withEvents(List.of(new Event.AckLoss(1, 100_000))));
        assertTicksAllocateNothing(Experiment.of(design, new Policy.Lookahead(1, envelope), SimulatorTest.RUN));
    }

    @Test
    void theValueTheGuardAndTheHeartbeatAllocateNothing() {
        for (Design design : List.of(Designs.paper(), Designs.several(1))) {
            for (Policy policy : List.of(
                    new BudgetPolicy(), new RelativePolicy(0.5), new Safeguards(true, 9).around(new ValuePolicy(40)))) {
                assertTicksAllocateNothing(Experiment.of(design, policy, SimulatorTest.RUN));
            }
        }
    }

    @Test
    void imperfectFeedbackAndPlannedInputsAllocateNothing() {
        Design design = Designs.paper();
        assertTicksAllocateNothing(
                Experiment.of(design, new ValuePolicy(40), ActuatorLinkTest.onLoss(LateInput.PLANNED))
                        .withLinks(new ReturnLinks(design.channel().whenSilent(), Channel.bernoulli(0.2))));
    }

    @Test
    void aRuleWithMemoryAllocatesNothing() {
        assertTicksAllocateNothing(Experiment.of(Designs.several(1), RuleTest.busy(1), SimulatorTest.RUN));
    }

    @Test
    void equationsLimitsAndASetPointAllocateNothing() {
        Design design = Designs.paper();
        Equations equations = new Equations(
                List.of("x"), List.of("u"), Map.of("x", "0.1*x + sin(x)*cos(x)/100 + step(sin(t))/100 + u"));
        Regulation regulation = new Regulation(
                new Setpoint(Matrix.scalar(1), Matrix.scalar(-0.1)),
                new InputLimits(Matrix.scalar(-40), Matrix.scalar(40)),
                equations.scope().parse("abs(x) > 1e9"));
        assertTicksAllocateNothing(
                Experiment.of(design, new Policy.Lookahead(1, Envelope.LAST_RECEPTION), SimulatorTest.RUN)
                        .withPlant(new EquationPlant(equations, Duration.ofSeconds(1), true, design.plant()))
                        .withRegulation(regulation));
    }

    @Test
    void aPlantWithDrawnParametersAllocatesNothing() {
        Plant model = Designs.paper().plant();
        Equations equations = new Equations(List.of("x"), List.of("u"), Map.of("x", "p*x + u", "p", "1"))
                .withParameters(Map.of(), List.of("p"));
        FormulaMatrix drawn =
                new FormulaMatrix(Matrix.scalar(0), Map.of(0, equations.scope().parse("p")), 2);
        for (ActualPlant.Motion motion : List.of(
                new ActualPlant.ByMatrices(drawn, new FormulaMatrix(model.b(), Map.of(), 2), 0),
                new ActualPlant.ByEquations(equations, Duration.ofSeconds(1), false))) {
            List<DrawnParameter> pole = List.of(new DrawnParameter("p", new Distribution.Uniform(1.09, 1.11)));
            assertTicksAllocateNothing(Experiment.of(Designs.paper(), new Policy.Always(), SimulatorTest.RUN)
                    .withPlant(new ActualPlant(pole, motion, drawn, null, model)));
        }
    }

    @Test
    void integralActionAndALoadAllocateNothing() {
        assertTicksAllocateNothing(BatchTest.tracking(
                Experiment.of(Designs.paper(), new Policy.Always(), SimulatorTest.RUN)
                        .withRegulation(new Regulation(
                                Setpoint.zero(Designs.paper().plant()),
                                new InputLimits(Matrix.scalar(-40), Matrix.scalar(40))))));
    }

    /** A run's start allocates, and so may the loading of a class. Ticks that allocate make every longer run allocate more. */
    static void assertTicksAllocateNothing(Experiment experiment) {
        Simulator simulator = new Simulator(experiment);
        assertThat(THREADS.getCurrentThreadAllocatedBytes()).isPositive();
        for (int runs : new int[] {1, 2}) {
            assertThat(leastAllocated(simulator, runs, 10_000) - leastAllocated(simulator, runs, 100))
                    .isLessThan(1000L * runs);
        }
    }

    private static long leastAllocated(Simulator simulator, int runs, int ticks) {

        long least = Long.MAX_VALUE;
        for (int run = 0; run < 4; run++) {
            SimulatedLoop loop = simulator.batch(new Runs(run, runs));
            long before = THREADS.getCurrentThreadAllocatedBytes();
            for (int k = 0; k <= ticks; k++) {
                loop.tick();
            }
            least = Math.min(least, THREADS.getCurrentThreadAllocatedBytes() - before);
            assertThat(loop.plant().ends().ended().size()).isZero();
        }
        return least;
    }

    @Test
    void aFilterAndAJitteredDelayAllocateNothing() {
        Design design = Designs.paper();
        Duration period = SimulatorTest.RUN.period();
        for (Duration jitter : List.of(Duration.ZERO, period)) {
            Remote remote = new Remote(
                    new Measurement(Matrix.identity(1), Matrix.identity(1)),
                    new Delay(List.of(period.multipliedBy(3)), jitter),
                    Compensation.PREDICT);
            assertTicksAllocateNothing(Experiment.of(design, new ValuePolicy(40), SimulatorTest.RUN)
                    .withRemote(remote));
        }
    }
}
