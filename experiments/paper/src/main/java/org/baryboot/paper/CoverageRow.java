package org.baryboot.paper;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.baryboot.estimation.Method;
import org.baryboot.paper.coverage.Ecdf;
import org.baryboot.paper.coverage.EntryChecks;
import org.baryboot.paper.coverage.Procedure;
import org.baryboot.paper.coverage.StudyDesign;
import org.baryboot.paper.coverage.Trial;

/** How one method and scheme did at one sample size. Samples without a confidence set are not counted in it. */
public final class CoverageRow {
    /** A radius and an error that tie, as a quantile's do, may differ by their rounding. */
    private static final double TIE = 1 + 1e-12;

    private final int sampleSize;
    private final Procedure procedure;
    private final double[] truth;
    private final List<Trial.Curve> curves;
    private final double[] kolmogorov;
    private final double coverage;
    private final double trueRadius;
    private final EntryChecks checks;

    /** The trials all have curves, and the truth is ascending. */
    CoverageRow(int sampleSize, StudyDesign design, int procedure, List<Trial> trials, double[] truth) {
        this.sampleSize = sampleSize;
        this.procedure = design.procedures().get(procedure);
        this.truth = truth;
        checks = design.checks();
        curves = trials.stream().map(trial -> trial.curves().get(procedure)).toList();
        kolmogorov = curves.stream()
                .mapToDouble(curve -> Ecdf.distance(curve.draws(), truth))
                .toArray();
        long covering = trials.stream()
                .filter(trial -> trial.trueDraws()[0]
                        <= TIE * trial.curves().get(procedure).radius())
                .count();
        coverage = (double) covering / trials.size();
        trueRadius = Ecdf.quantile(truth, design.level()) / Math.sqrt(sampleSize);
    }

    /** Returns n. */
    public int sampleSize() {
        return sampleSize;
    }

    /** Returns the method. */
    public Method method() {
        return procedure.method();
    }

    /** Returns the name of the scheme; empty if the method draws no weights. */
    public Optional<String> scheme() {
        return procedure.usedScheme();
    }

    /** Returns the number of samples that gave a confidence set. */
    public int curves() {
        return curves.size();
    }

    /** Returns the share p of the confidence sets that hold the population's value. */
    public double coverage() {
        return coverage;
    }

    /**
     * Returns the Monte Carlo standard error of the coverage, √(q (1 − q) / (curves + 2)). In q one success and one
     * failure are added to p, so that a coverage of 0 or 1 is not given as certain.
     */
    public double coverageError() {
        double q = (coverage * curves() + 1) / (curves() + 2);
        return Math.sqrt(q * (1 - q) / (curves() + 2));
    }

    /** Returns for each entry the share of its intervals that hold the population's value; empty unless they were measured. */
    public double[] intervalCoverage() {
        return IntStream.range(checks.bands() ? 1 : 0, curves.get(0).hits().length)
                .mapToDouble(this::shareOfHits)
                .toArray();
    }

    /** Returns the share of the samples in which all bands hold the population's values, if they were measured. */
    public OptionalDouble bandCoverage() {
        return checks.bands() ? OptionalDouble.of(shareOfHits(0)) : OptionalDouble.empty();
    }

    private double shareOfHits(int place) {
        return curves.stream()
                .mapToDouble(curve -> curve.hits()[place])
                .average()
                .orElseThrow();
    }

    /** Returns each curve's Kolmogorov distance from the true curve: the largest gap between the two ECDFs. */
    public double[] kolmogorovDistances() {
        return kolmogorov.clone();
    }

    /** Returns the mean of the Kolmogorov distances. */
    public double kolmogorovMean() {
        return StatUtils.mean(kolmogorov);
    }

    /** Returns the standard deviation of the Kolmogorov distances, with the divisor curves − 1. */
    public double kolmogorovSd() {
        return Math.sqrt(StatUtils.variance(kolmogorov));
    }

    /** Returns the median radius of the confidence sets. */
    public double medianRadius() {
        double[] radii =
                curves.stream().mapToDouble(Trial.Curve::radius).sorted().toArray();
        return Ecdf.quantile(radii, 0.5) / Math.sqrt(sampleSize);
    }

    /** Returns the fixed radius that would cover at exactly the study's level. */
    public double trueRadius() {
        return trueRadius;
    }

    /** Returns the method and the scheme as a legend shows them, such as "refit, poisson". */
    public String label() {
        return method() + scheme().map(name -> ", " + name).orElse("");
    }

    double[] truth() {
        return truth;
    }

    List<double[]> draws() {
        return curves.stream().map(Trial.Curve::draws).toList();
    }

    long failedReplicates() {
        return draws().stream()
                .flatMapToDouble(Arrays::stream)
                .filter(Double::isInfinite)
                .count();
    }
}
