package org.baryboot.paper.calibration;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.Sample;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.estimation.Covariates;
import org.baryboot.estimation.classical.Table;

/** A sample in which x has no effect, and a nuisance covariate that is correlated with x has a real one. */
final class NullSample {
    /** In all designs with groups, the first has three tenths of the subjects. */
    enum Design {
        EQUAL_SPREADS,
        SMALL_GROUP_WIDER,
        SMALL_GROUP_NARROWER,
        SPREAD_GROWS_WITH_SKEWED_COVARIATE,
        TWO_SCANS_BETWEEN_SUBJECTS,
        TWO_SCANS_WITHIN_SUBJECTS,
        SITES_OF_FOUR,
        THREE_WEIGHTED_GROUPS
    }

    /** Deviations are shrunk, so that their mixtures stay transport maps. */
    private static final double SHRUNK = 0.8;

    private static final double NUISANCE_EFFECT = 0.2;
    private static final int SITE = 4;

    final Table table;
    final List<String> adjusted;
    final double[][] mixtures;
    private final Design design;
    private final int n;
    private final int members;
    private final boolean replaces;
    private final Random random;
    private final ArrayDeque<Integer> deck = new ArrayDeque<>();

    /** Members are dealt without replacement, unless the sample may be larger than they are many. */
    NullSample(Design design, int n, int members, boolean replaces, Random random) {
        this.replaces = replaces;
        this.design = design;
        this.n = n;
        this.members = members;
        this.random = random;
        double[] x = covariate();
        double[] nuisance = standardised(Arrays.stream(standardised(x))
                .map(value -> 0.5 * value + 0.87 * random.nextGaussian())
                .toArray());
        Table known = Table.empty()
                .withNumbers("nuisance", nuisance)
                .withText("site", Simulated.labels(n, i -> Math.min(i / SITE, n / SITE - 1)));
        table = design == Design.THREE_WEIGHTED_GROUPS
                ? known.withText("x", Simulated.labels(n, i -> (int) x[i]))
                : known.withNumbers("x", x);
        adjusted = design == Design.SITES_OF_FOUR ? List.of("nuisance", "site") : List.of("nuisance");
        mixtures = new double[n][members];
        double[] spreads = Arrays.stream(x).map(this::spread).toArray();
        double widest = Arrays.stream(spreads).max().orElseThrow();
        int direction = next();
        for (int i = 0; i < n; i++) {
            mixtures[i][direction] += NUISANCE_EFFECT * nuisance[i];
            mixtures[i][next()] += SHRUNK * spreads[i] / widest / (shared() > 1 ? 2 : 1);
        }
        for (int from = 0; shared() > 1 && from < n; from += shared()) {
            addShared(from);
        }
    }

    private double[] covariate() {
        if (design == Design.SPREAD_GROWS_WITH_SKEWED_COVARIATE) {
            return DoubleStream.generate(random::nextExponential).limit(n).toArray();
        }
        return IntStream.range(0, n)
                .mapToDouble(i -> switch (design) {
                    case TWO_SCANS_WITHIN_SUBJECTS -> i % 2 + 0.3 * random.nextGaussian();
                    case TWO_SCANS_BETWEEN_SUBJECTS -> i - i % 2 < 0.3 * n ? 1 : 0;
                    case SITES_OF_FOUR -> i % 10 % 3 == 1 ? 1 : 0;
                    case THREE_WEIGHTED_GROUPS -> i < 0.3 * n ? 1 : i < 0.6 * n ? 2 : 0;
                    default -> i < 0.3 * n ? 1 : 0;
                })
                .toArray();
    }

    private double spread(double x) {
        return switch (design) {
            case SMALL_GROUP_WIDER, SITES_OF_FOUR, THREE_WEIGHTED_GROUPS -> x == 1 ? 1.5 : 1;
            case SMALL_GROUP_NARROWER -> x == 1 ? 1 : 1.5;
            case SPREAD_GROWS_WITH_SKEWED_COVARIATE -> 1 + x / 2;
            default -> 1;
        };
    }

    /** Returns how many neighbours share a deviation. */
    private int shared() {
        return design == Design.SITES_OF_FOUR ? SITE : hasClusters() ? 2 : 1;
    }

    private void addShared(int from) {
        if (from + shared() > n) {
            return;
        }
        int member = next();
        for (int i = from; i < (from + 2 * shared() > n ? n : from + shared()); i++) {
            mixtures[i][member] += SHRUNK / 2;
        }
    }

    private boolean hasClusters() {
        return design == Design.TWO_SCANS_BETWEEN_SUBJECTS || design == Design.TWO_SCANS_WITHIN_SUBJECTS;
    }

    private int next() {
        if (replaces) {
            return random.nextInt(members);
        }
        if (deck.isEmpty()) {
            Arrays.stream(shuffled(members)).forEach(deck::add);
        }
        return deck.remove();
    }

    private static double[] standardised(double[] values) {
        double mean = Arrays.stream(values).average().orElseThrow();
        double[] centred = Arrays.stream(values).map(value -> value - mean).toArray();
        return Vectors.times(Math.sqrt(values.length / Vectors.dot(centred, centred)), centred);
    }

    Covariates covariates() {
        return Covariates.of(table).testing("x").adjustingFor(adjusted.toArray(String[]::new));
    }

    Sample<HermitianMatrix> matrices(Function<double[], HermitianMatrix> mixing) {
        Sample<HermitianMatrix> sample = Simulated.sample(n, i -> mixing.apply(mixtures[i]));
        return hasClusters()
                ? sample.withClusters(Simulated.labels(n, i -> i / 2))
                : design == Design.THREE_WEIGHTED_GROUPS
                        ? sample.withWeights(IntStream.range(0, n)
                                .mapToDouble(i -> 1 + i % 3)
                                .toArray())
                        : sample;
    }

    /** Returns a permutation as a careful user of Freedman-Lane would allow it: of whole subjects, or within them. */
    int[] permutation() {
        if (!hasClusters()) {
            return shuffled(n);
        }
        int[] subjects = shuffled(n / 2);
        int[] swaps = random.ints(n / 2, 0, 2).toArray();
        return IntStream.range(0, n)
                .map(i -> design == Design.TWO_SCANS_BETWEEN_SUBJECTS ? 2 * subjects[i / 2] + i % 2 : i ^ swaps[i / 2])
                .toArray();
    }

    private int[] shuffled(int count) {
        return Simulated.shuffled(count, random);
    }
}
