package dev.holdoff.benchmarks;

/** The simulator against a tuned C Monte Carlo, at ten times the paper's experiment. */
final class SimulationSpeed {
    private SimulationSpeed() {}

    static void measure(Workbench bench) throws Exception {

        double c = bench.baseline("montecarlo", bench.scaled(20_000) + " 5000").number("ticks_per_s");
        double one = speed(bench, "paper", "--threads 1 --runs " + bench.scaled(50_000));
        Job both = bench.holdoff("simulate", "paper", "--threads 2 --runs " + bench.scaled(100_000));
        double peak = both.peakMegabytes();
        bench.record("C, million ticks a second", c / 1e6);
        bench.record("one thread, million ticks a second", one / 1e6);
        bench.record("one thread / C", one / c);
        bench.record("two threads / one", both.number("ticks_per_second") / one);
        bench.record("peak memory, MB", peak);
        double pendulum = speed(bench, "pendulum", "--threads 1 --runs " + bench.scaled(10_000));
        bench.record("pendulum on one thread, million ticks a second", pendulum / 1e6);
        bench.record("pendulum / C", pendulum / c);
        double equations = speed(bench, "cart-pole", "--threads 1 --runs " + bench.scaled(6000));
        bench.record("nonlinear cart-pole on one thread, million ticks a second", equations / 1e6);
        bench.record("nonlinear cart-pole / C", equations / c);
        double remote = speed(bench, "pendulum-remote", "--threads 1 --runs " + bench.scaled(10_000));
        bench.record("pendulum with a filter and a delay / without", remote / pendulum);
    }

    static void tune(Workbench bench) throws Exception {
        Job tune = bench.holdoff("tune", "paper", "").finish();
        bench.record("tune, seconds", tune.seconds());
        bench.record("tune, best fraction in %", 100 * tune.number("best/steady_fraction"));
    }

    /** Compares rules with the built-in triggers that they restate. */
    static void rules(Workbench bench) throws Exception {
        compare(bench, "paper", "value", "price=40", "value>=40");
        compare(bench, "paper", "threshold", "threshold=3", "sqrt(error_size)>=3");
        compare(bench, "pendulum", "relative", "ratio=0.5", "error_size>=0.25*state_size");
    }

    private static void compare(Workbench bench, String example, String policy, String setting, String when)
            throws Exception {
        String words = "--runs 30000 --threads 1 --set trigger.policy=";
        double builtIn = speed(bench, example, words + policy + " --set trigger." + setting);
        double rule = speed(bench, example, words + "rule --set trigger.when=" + when);
        bench.record("rule / built-in " + policy + ", on " + example, rule / builtIn);
    }

    private static double speed(Workbench bench, String example, String words) throws Exception {
        return bench.holdoff("simulate", example, words).number("ticks_per_second");
    }
}
