package dev.holdoff.lab.learning;

import dev.holdoff.loop.Experiment;
import dev.holdoff.loop.medium.Access;
import dev.holdoff.loop.medium.Network;
import dev.holdoff.loop.medium.Priority;
import dev.holdoff.model.Design;
import dev.holdoff.model.batch.InformationBatch;
import dev.holdoff.model.trigger.Policy;
import dev.holdoff.model.trigger.Safeguards;
import dev.holdoff.model.trigger.Trigger;
import dev.holdoff.scenario.NetworkScenario;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** One loop's latest action, as its trigger or as its priority. */
final class Agent implements Policy, Priority {
    double action;

    /** Returns a loop whose trigger is the agent, under the scenario's safeguards and some more. */
    Network asTrigger(Experiment loop, Safeguards more) {
        Policy policy = more.around(loop.policy().safeguards().around(this));
        return Network.alone(loop.with(policy, loop.run().seed()));
    }

    /** Returns loops that keep their triggers, under some more safeguards, and whose priorities are the agents. */
    static Network asPriorities(List<Agent> agents, NetworkScenario scenario, Safeguards more) {
        Network given = scenario.network();
        List<Experiment> loops = given.loops().stream()
                .map(loop -> loop.with(more.around(loop.policy()), loop.run().seed()))
                .toList();
        Access access = new Access.ByPriority(((Access.ByPriority) given.access()).turns(), List.copyOf(agents));
        return Network.of(scenario.names(), loops, access, given.slots());
    }

    static List<Agent> several(int count) {
        return Stream.generate(Agent::new).limit(count).toList();
    }

    @Override
    public String name() {
        return "agent";
    }

    @Override
    public Supplier<Trigger> prepare(Design design) {
        return () -> now -> action != 0;
    }

    @Override
    public IntFunction<BiConsumer<InformationBatch, double[]>> prepare(Experiment loop) {
        return runs -> (now, priorities) -> priorities[0] = action;
    }
}
