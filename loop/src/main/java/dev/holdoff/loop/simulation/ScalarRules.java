package dev.holdoff.loop.simulation;

import dev.holdoff.loop.Divergence;
import dev.holdoff.loop.plant.LinearPlant;
import dev.holdoff.loop.radio.ChannelProcess;
import dev.holdoff.model.Design;
import dev.holdoff.model.trigger.Policy;
import dev.holdoff.model.trigger.RelativePolicy;
import dev.holdoff.model.trigger.ValueFunction;
import dev.holdoff.model.trigger.ValuePolicy;
import org.jspecify.annotations.Nullable;

/** The fast path of the policies that are asked afresh on every tick. It branches on the rule, which is faster than a call. */
final class ScalarRules implements ScalarFastPath.Loop {
    private enum Rule {
        THRESHOLD,
        RELATIVE,
        PERIODIC,
        VALUE
    }

    private final Design design;
    private final Rule rule;
    private final double setting;
    private final @Nullable ValueFunction function;

    private ScalarRules(Design design, Rule rule, double setting) {
        this.design = design;
        this.rule = rule;
        this.setting = setting;
        function = rule == Rule.VALUE ? new ValueFunction(design) : null;
    }

    static @Nullable ScalarRules of(Design design, Policy policy) {
        if (policy instanceof Policy.Threshold threshold) {
            return new ScalarRules(design, Rule.THRESHOLD, threshold.threshold());
        } else if (policy instanceof RelativePolicy relative) {
            return new ScalarRules(design, Rule.RELATIVE, relative.ratio());
        } else if (policy instanceof Policy.Periodic periodic) {
            return new ScalarRules(design, Rule.PERIODIC, periodic.every());
        } else if (policy instanceof ValuePolicy value) {
            return new ScalarRules(design, Rule.VALUE, value.price());
        }
        return policy instanceof Policy.Always ? new ScalarRules(design, Rule.PERIODIC, 1) : null;
    }

    @Override
    public boolean run(
            LinearPlant.Scalar plant, ChannelProcess channel, ScalarFastPath.@Nullable Cost cost, RunRecord record) {
        double closedLoop = design.feedback().closedLoop().get(0, 0);
        double gain = design.feedback().gain().get(0, 0);
        double weight = design.objective().weight().get(0, 0);
        int every = (int) setting;
        ValueFunction.ScalarRun worth = function == null ? null : function.new ScalarRun(channel.state());
        double[] sizes = record.sizes;
        int[] fates = record.fates;
        int steady = record.firstSteadyTick();
        double costs = 0;

        double x = plant.state()[0];
        double estimate = x;
        int fate = RunRecord.DELIVERED;
        sizes[0] = design.initialSize();
        for (int k = 1; k < sizes.length; k++) {
            channel.move(fate != RunRecord.SILENT);
            x = plant.next(x, gain * estimate, sizes[k]);
            estimate *= closedLoop;
            double size = x * (weight * x);
            if (Divergence.at(size)) {
                return false;
            }
            double error = x - estimate;
            boolean sends;
            if (worth != null) {
                sends = !(worth.value(estimate, error) < setting);
            } else if (rule == Rule.THRESHOLD) {
                sends = Math.sqrt(error * (weight * error)) >= setting;
            } else if (rule == Rule.RELATIVE) {
                sends = !(Math.sqrt(error * (weight * error) / size) < setting);
            } else {
                sends = k % every == 0;
            }
            if (!sends) {
                fate = RunRecord.SILENT;
                if (worth != null) {
                    worth.silent();
                }
            } else if (channel.drops()) {
                fate = RunRecord.DROPPED;
                if (worth != null) {
                    worth.dropped();
                }
            } else {
                fate = RunRecord.DELIVERED;
                estimate = x;
                if (worth != null) {
                    worth.acknowledged(channel.state());
                }
            }
            sizes[k] = size;
            fates[k] = fate;
            if (cost != null && k >= steady) {
                costs += cost.of(x, gain * estimate);
            }
        }
        record.steadyCost = costs / (sizes.length - steady);
        return true;
    }
}
