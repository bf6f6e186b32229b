package org.baryboot.paper.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.baryboot.api.internal.text.Words;
import org.baryboot.estimation.Bootstrap;
import org.baryboot.estimation.Effect;
import org.baryboot.estimation.ThreadedRunner;
import org.baryboot.schemes.Schemes;

/**
 * Counts how often things happen in seeded trials. By default a study runs a few trials of its reported settings, as a
 * test. {@code -Dbaryboot.study=full} runs all and prints the manual's tables; {@code tuning} runs the other settings, on
 * which constants were chosen.
 */
final class Study {
    private static final String MODE = System.getProperty("baryboot.study", "");
    static final boolean IS_TUNING = MODE.equals("tuning");
    static final boolean IS_FULL = IS_TUNING || MODE.equals("full");
    static final double LEVEL = 0.05;

    /** Runs only the settings whose names contain a match of {@code -Dbaryboot.only=PATTERN}. */
    private static final Pattern ONLY = Pattern.compile(System.getProperty("baryboot.only", ""));

    /** One trial: what happened, by name, in a fixed order. */
    @FunctionalInterface
    interface Trial {
        void run(Random random, Bootstrap bootstrap, Map<String, Boolean> events);
    }

    /** The share of so many trials in which each event happened. */
    record Rates(int trials, Map<String, Double> shares) {
        double of(String event) {
            return shares.get(event);
        }

        /** Checks that a rate is not above a bound by more than 3 standard errors of the simulation. */
        void assertAtMost(String event, double bound) {
            assertThat(of(event)).as(event).isLessThanOrEqualTo(bound + allowance(bound));
        }

        void assertAtLeast(String event, double bound) {
            assertThat(of(event)).as(event).isGreaterThanOrEqualTo(bound - allowance(bound));
        }

        private double allowance(double rate) {
            return 3 * Math.sqrt(rate * (1 - rate) / trials);
        }
    }

    private Study() {}

    /** A setting's seeds follow from its name, so that no two settings share their data. */
    static Rates run(String setting, int quickTrials, int fullTrials, Trial trial) {
        assumeTrue(ONLY.matcher(setting).find(), "Another setting was asked for.");
        int trials = trials(quickTrials, fullTrials);
        List<Map<String, Boolean>> outcomes = Stream.<Map<String, Boolean>>generate(LinkedHashMap::new)
                .limit(trials)
                .toList();
        new ThreadedRunner().loop().forEach(trials, index -> {
            Random random =
                    new Random(new SplittableRandom(((long) setting.hashCode() << Integer.SIZE) + index).nextLong());
            Bootstrap bootstrap = Bootstrap.using(Schemes.poisson())
                    .withSeed(random.nextLong())
                    .withReplicates(IS_FULL ? 499 : 99)
                    .withThreads(1);
            trial.run(random, bootstrap, outcomes.get(index));
        });
        Map<String, Double> shares = new LinkedHashMap<>();
        outcomes.forEach(events ->
                events.forEach((event, happened) -> shares.merge(event, happened ? 1.0 / trials : 0, Double::sum)));
        print("| " + setting + " | "
                + shares.entrySet().stream()
                        .map(share -> Words.format("%s %.1f", share.getKey(), 100 * share.getValue()))
                        .collect(Collectors.joining(" | "))
                + " | of " + trials);
        return new Rates(trials, shares);
    }

    /** Prints a line of the manual's tables. */
    static void print(String line) {
        if (IS_FULL || System.getProperty("baryboot.trials") != null) {
            System.out.println(line);
        }
    }

    static int trials(int quick, int full) {
        return Integer.getInteger("baryboot.trials", IS_FULL ? full : quick);
    }

    static boolean anyRejects(double[] pValues) {
        return Arrays.stream(pValues).anyMatch(p -> p <= LEVEL);
    }

    static void recordNetworksAndComponents(List<Effect> effects, Map<String, Boolean> events) {
        events.put(
                "networks",
                effects.stream()
                        .flatMap(effect -> effect.networks(0.95).stream())
                        .anyMatch(block -> block.pValue() <= LEVEL));
        events.put(
                "components",
                effects.stream()
                        .flatMap(effect -> effect.components().stream())
                        .anyMatch(component -> component.pValue() <= LEVEL));
    }
}
