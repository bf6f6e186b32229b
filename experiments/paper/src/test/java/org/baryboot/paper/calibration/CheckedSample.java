package org.baryboot.paper.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.Sample;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.estimation.Covariates;
import org.baryboot.estimation.classical.Table;

/** A study of real matrices' deviations, with the model that a hasty user would write for it. */
final class CheckedSample {
    enum Confounded {
        /** Nobody changes, and those whose links are strong drop out. */
        DROPOUT,
        /** The links and the label both follow the logarithm of motion, and the model has motion itself. */
        LOG_MOTION,
        /** The label belongs to the site, and the model leaves the site out. */
        LABEL_OF_THE_SITE,
        /** One link follows the square of age, and the label goes with the young and the old. */
        ONE_LINK_CURVED_IN_AGE,
        /** One of six sites scanned its labelled subjects differently. */
        ARTEFACT_AT_ONE_SITE
    }

    enum Sound {
        /** The model has age, motion and site, and the series' lengths vary. */
        SITES_AND_ADJUSTERS,
        /** The same, but any effect is in one link. */
        ONE_LINK,
        /** Visits are missed at random. */
        REPEATED_VISITS,
        /** The label belongs to the site, and the sites are alike. */
        SITES_ALIKE,
        /** Twenty subjects, and age as the only adjuster. */
        SMALL
    }

    private final Population population;
    private final Random random;
    private final int members;
    private final List<double[]> mixtures = new ArrayList<>();
    private final List<Double> firstLinkShifts = new ArrayList<>();
    private final Map<String, List<Double>> columns = new LinkedHashMap<>();
    private List<String> adjusted = List.of();
    private boolean hasClusters;

    private CheckedSample(Population population, Random random) {
        this.population = population;
        this.random = random;
        members = population.matrices.size();
    }

    /** Takes the size of the sample, as a multiple of the usual one. */
    static CheckedSample of(Confounded design, double size, Population population, Random random) {
        CheckedSample sample = new CheckedSample(population, random);
        switch (design) {
            case DROPOUT -> sample.visits((int) (50 * size), 0, true);
            case LOG_MOTION -> sample.motion((int) (200 * size));
            case LABEL_OF_THE_SITE -> sample.labelledSites((int) (10 * size), 0.5, 0);
            case ONE_LINK_CURVED_IN_AGE -> sample.curvedAge((int) (100 * size));
            case ARTEFACT_AT_ONE_SITE -> sample.artefact((int) (120 * size));
        }
        return sample;
    }

    /** An effect is of a size that the test finds about half of the time, where a verdict is overturned most easily. */
    static CheckedSample of(Sound design, boolean hasEffect, double size, Population population, Random random) {
        CheckedSample sample = new CheckedSample(population, random);
        double effect = hasEffect ? 1 / Math.sqrt(size) : 0;
        switch (design) {
            case SITES_AND_ADJUSTERS -> sample.crossSection((int) (80 * size), 4, 0.24 * effect, 0);
            case ONE_LINK -> sample.crossSection((int) (80 * size), 4, 0, 0.15 * effect);
            case REPEATED_VISITS -> sample.visits((int) (30 * size), 0.06 * effect, false);
            case SITES_ALIKE -> sample.labelledSites((int) (10 * size), 0, 0.18 * effect);
            case SMALL -> sample.crossSection((int) (20 * size), 1, 0.5 * effect, 0);
        }
        return sample;
    }

    private double[] deviation(double factor) {
        return Vectors.times(factor, Vectors.axis(members, random.nextInt(members)));
    }

    private double[] sum(double[]... parts) {
        double[] sum = new double[members];
        Arrays.stream(parts).forEach(part -> Vectors.add(1, part, sum));
        return sum;
    }

    private void add(double[] mixture, double firstLinkShift, Map<String, Number> row) {
        mixtures.add(mixture);
        firstLinkShifts.add(firstLinkShift);
        new TreeMap<>(row)
                .forEach((name, value) ->
                        columns.computeIfAbsent(name, key -> new ArrayList<>()).add(value.doubleValue()));
    }

    private void visits(int subjects, double effect, boolean isSelective) {
        hasClusters = true;
        double[] change = deviation(effect);
        for (int subject = 0; subject < subjects; subject++) {
            double[] own = deviation(1);
            boolean leaves = isSelective ? population.raisesMeanLink(own) : random.nextBoolean();
            int visits = leaves ? 1 + random.nextInt(2) : 4;
            for (int visit = 0; visit < visits; visit++) {
                add(sum(own, deviation(0.5), Vectors.times(visit, change)), 0, Map.of("x", visit, "subject", subject));
            }
        }
    }

    private void motion(int n) {
        adjusted = List.of("motion");
        double[] direction = deviation(0.5);
        for (int i = 0; i < n; i++) {
            double log = random.nextGaussian();
            int label = random.nextDouble() < 1 / (1 + Math.exp(-1.5 * log)) ? 1 : 0;
            add(sum(deviation(1), Vectors.times(log, direction)), 0, Map.of("x", label, "motion", Math.exp(log)));
        }
    }

    private void labelledSites(int sites, double siteEffect, double effect) {
        double[] change = deviation(effect);
        for (int site = 0; site < sites; site++) {
            double[] shared = deviation(siteEffect);
            for (int i = 0; i < 8 + 3 * (site % 3); i++) {
                add(
                        sum(deviation(1), shared, Vectors.times(site % 2, change)),
                        0,
                        Map.of("x", site % 2, "place", site));
            }
        }
    }

    private void curvedAge(int n) {
        adjusted = List.of("age");
        for (int i = 0; i < n; i++) {
            double age = 2 * random.nextDouble() - 1;
            int label = random.nextDouble() < 0.15 + 0.8 * age * age ? 1 : 0;
            add(deviation(1), -0.8 * age * age, Map.of("x", label, "age", age));
        }
    }

    private void artefact(int n) {
        adjusted = List.of("site");
        double[] coil = deviation(1.5);
        for (int i = 0; i < n; i++) {
            int label = i / 6 % 2;
            add(sum(deviation(1), Vectors.times(i % 6 == 0 ? label : 0, coil)), 0, Map.of("x", label, "site", i % 6));
        }
    }

    private void crossSection(int n, int sites, double effect, double linkEffect) {
        adjusted = sites > 1 ? List.of("age", "motion", "site") : List.of("age");
        double[] change = deviation(effect);
        double[] aging = deviation(0.3);
        double[] moving = deviation(0.2);
        List<double[]> offsets =
                Stream.generate(() -> deviation(0.4)).limit(sites).toList();
        for (int i = 0; i < n; i++) {
            int label = i / sites % 2;
            double age = 0.5 * label + random.nextGaussian();
            double motion = sites > 1 ? Math.exp(0.3 * label + 0.5 * random.nextGaussian()) : 1;
            add(
                    sum(
                            deviation(1),
                            offsets.get(i % sites),
                            Vectors.times(label, change),
                            Vectors.times(age, aging),
                            Vectors.times(motion - 1, moving)),
                    label * linkEffect,
                    Map.of(
                            "x",
                            label,
                            "age",
                            age,
                            "motion",
                            motion,
                            "site",
                            i % sites,
                            "length",
                            150 + random.nextInt(30)));
        }
    }

    Sample<HermitianMatrix> matrices() {
        Sample<HermitianMatrix> sample = Simulated.sample(mixtures.size(), i -> {
            double[][] entries = population.mixedEntries(mixtures.get(i)).real();
            entries[0][1] += firstLinkShifts.get(i);
            entries[1][0] = entries[0][1];
            return HermitianMatrix.of(entries);
        });
        return hasClusters ? sample.withClusters(table().text("subject")) : sample;
    }

    private Table table() {
        return Table.sideBySide(columns.entrySet().stream()
                .map(column -> column.getKey().equals("site")
                        ? Table.empty()
                                .withText(
                                        "site",
                                        column.getValue().stream()
                                                .map(String::valueOf)
                                                .toList())
                        : Table.empty()
                                .withNumbers(
                                        column.getKey(),
                                        column.getValue().stream()
                                                .mapToDouble(value -> value)
                                                .toArray()))
                .toList());
    }

    Covariates covariates() {
        return Covariates.of(table())
                .testing("x")
                .adjustingFor(adjusted.toArray(String[]::new))
                .withSeriesLengths(columns.getOrDefault("length", List.of()).stream()
                        .mapToInt(Double::intValue)
                        .toArray());
    }
}
