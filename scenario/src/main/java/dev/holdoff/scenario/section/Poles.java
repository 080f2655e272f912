package dev.holdoff.scenario.section;

import dev.holdoff.model.Feedback;
import dev.holdoff.model.Matrix.Eigenvalue;
import dev.holdoff.model.Plant;
import dev.holdoff.model.design.PolePlacement;
import dev.holdoff.scenario.value.ComplexNumbers;
import dev.holdoff.scenario.yaml.Echo;
import dev.holdoff.scenario.yaml.Field;
import java.time.Duration;
import java.util.List;

/** The key {@code controller.poles}: in the s-plane for a continuous plant, and otherwise in the z-plane. */
final class Poles {
    private Poles() {}

    static Feedback place(Field key, List<Eigenvalue> poles, Plant plant, boolean continuous, Duration period) {
        PolePlacement.unpaired(poles).ifPresent(pole -> {
            throw key.refuse(ComplexNumbers.spell(pole) + " has no partner; complex poles come in pairs, so list "
                    + ComplexNumbers.spell(new Eigenvalue(pole.real(), -pole.imaginary())) + " too");
        });
        double seconds = (double) period.toNanos() / 1e9;
        List<Eigenvalue> discrete = poles.stream()
                .map(pole -> continuous ? fromSPlane(key, pole, seconds) : inZPlane(key, pole))
                .toList();
        try {
            return Feedback.withGain(plant, PolePlacement.gain(plant.a(), plant.b(), discrete));
        } catch (IllegalArgumentException e) {
            throw key.refuse(e.getMessage());
        }
    }

    private static Eigenvalue fromSPlane(Field key, Eigenvalue pole, double seconds) {
        if (pole.real() >= 0) {
            throw key.refuse(ComplexNumbers.spell(pole) + " is not stable; the plant is continuous, so the poles are in"
                    + " the s-plane and need a negative real part");
        }
        if (Math.abs(pole.imaginary()) * seconds >= Math.PI) {
            throw key.refuse(ComplexNumbers.spell(pole) + " oscillates too fast for run.period, which allows below "
                    + Echo.rounded(Math.PI / seconds) + " rad/s; shorten the period");
        }
        return PolePlacement.sampled(pole, seconds);
    }

    private static Eigenvalue inZPlane(Field key, Eigenvalue pole) {
        if (pole.magnitude() >= 1) {
            throw key.refuse(ComplexNumbers.spell(pole) + " is not stable; without plant.continuous: true the poles are"
                    + " in the z-plane and need a magnitude below 1");
        }
        return pole;
    }
}
