package org.baryboot.geometry.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.Remedy;
import org.baryboot.api.Sample;
import org.baryboot.api.internal.text.Words;
import org.baryboot.geometry.linalg.CommonRange;
import org.baryboot.geometry.linalg.Factor;
import org.baryboot.geometry.linalg.Matrix;
import org.baryboot.geometry.linalg.RealForm;

/**
 * A sample of matrices that has been checked, shrunk if the user asked, and factored.
 *
 * @param precision the largest relative rounding error among the matrices
 */
public record FactoredSample(RealForm form, Sample<Factor> factors, double precision, double shrinkage) {
    /** What makes singular matrices definite. */
    public static final Remedy SHRINKAGE = new Remedy.SetOption("shrinkage", "0.01", "to regularise all the matrices");

    /** At this ratio of variances, a logarithm keeps about five digits of the smallest channel's entries. */
    private static final double WIDEST_SCALES = 1e20;

    /** Checks that the matrices are alike and positive semi-definite, naming all that are not. */
    public static FactoredSample of(Sample<HermitianMatrix> sample, double shrinkage) {
        RealForm form = RealForm.of(sample);
        double precision = sample.observations().stream()
                .mapToDouble(HermitianMatrix::precision)
                .max()
                .orElseThrow();
        try {
            boolean isLarge = Anchor.isLarge(sample.size(), form.size());
            return new FactoredSample(
                    form,
                    sample.map(matrix -> isLarge
                            ? Factor.onDemand(() -> shrunk(matrix, form, shrinkage), matrix.precision())
                            : factor(matrix, form, shrinkage)),
                    precision,
                    shrinkage);
        } catch (InvalidInputException first) {
            List<String> all = IntStream.range(0, sample.size())
                    .filter(i -> isIndefinite(sample.get(i), form, shrinkage))
                    .mapToObj(sample::name)
                    .toList();
            String others = all.size() < 2
                    ? ""
                    : " This holds for " + all.size() + " of the " + sample.size() + " matrices: "
                            + Words.some(all, Words.MOST_NAMED) + ".";
            throw new InvalidInputException(first.problem() + others, first).withRemedies(new Remedy.ClipEigenvalues());
        }
    }

    private static boolean isIndefinite(HermitianMatrix matrix, RealForm form, double shrinkage) {
        try {
            factor(matrix, form, shrinkage);
            return false;
        } catch (InvalidInputException indefinite) {
            return true;
        }
    }

    /** Returns the shrinkage if it is between 0 and 1. */
    public static double checkedShrinkage(double shrinkage) {
        if (!(shrinkage >= 0 && shrinkage <= 1)) {
            throw new InvalidInputException("The shrinkage must be between 0 and 1, not " + shrinkage + ".");
        }
        return shrinkage;
    }

    /** Returns the factor of an observation, shrunk as this sample's were. */
    public Factor factor(HermitianMatrix observation) {
        return factor(observation, form, shrinkage);
    }

    private static Factor factor(HermitianMatrix matrix, RealForm form, double shrinkage) {
        return Factor.of(shrunk(matrix, form, shrinkage), matrix.precision());
    }

    private static Matrix shrunk(HermitianMatrix matrix, RealForm form, double shrinkage) {
        Matrix real = form.toReal(matrix);
        return shrinkage == 0
                ? real
                : real.times(1 - shrinkage)
                        .plus(shrinkage * matrix.trace() / matrix.size(), Matrix.identity(real.size()));
    }

    /** Returns the symmetric table of all Bures–Wasserstein distances. */
    public double[][] distances(ParallelLoop loop) {
        double[][] distances = new double[factors.size()][factors.size()];
        loop.forEach(factors.size(), i -> {
            for (int j = i + 1; j < factors.size(); j++) {
                distances[i][j] =
                        form.distance(factors.get(i).distanceTo(factors.get(j).root()));
                distances[j][i] = distances[i][j];
            }
        });
        return distances;
    }

    /** Throws if every matrix with weight is zero. */
    public void requireNotAllZero(double[] weights) {
        if (IntStream.range(0, weights.length)
                .allMatch(i -> weights[i] == 0 || factors.get(i).rank() == 0)) {
            throw new InvalidInputException("Every matrix is zero, so there is nothing to average.");
        }
    }

    /** Throws if the channels of the matrices with weight, taken together, are too far apart for double precision. */
    public void requireScalesInReach(double[] weights) {
        requireScalesInReach(IntStream.range(0, weights.length)
                .filter(i -> weights[i] > 0)
                .mapToObj(factors::get)
                .toList());
    }

    /** Throws if the channels of any one matrix are too far apart for double precision. */
    public void requireScalesInReachInEach() {
        factors.map(factor -> {
            requireScalesInReach(List.of(factor));
            return factor;
        });
    }

    private void requireScalesInReach(List<Factor> some) {
        if (some.stream().noneMatch(Factor::mixedUnits)) {
            return;
        }
        double[] variances = new double[form.size()];
        for (Factor factor : some) {
            double[] deviations = factor.root().rowNorms();
            Arrays.setAll(variances, i -> Math.max(variances[i], deviations[i] * deviations[i]));
        }
        List<Integer> ascending = IntStream.range(0, variances.length)
                .filter(i -> variances[i] > 0)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> variances[i]))
                .toList();
        int largest = ascending.get(ascending.size() - 1);
        List<String> lost = ascending.stream()
                .filter(i -> variances[i] < variances[largest] / WIDEST_SCALES)
                .map(i -> channel(i, variances[i]))
                .toList();
        if (!lost.isEmpty()) {
            throw new InvalidInputException("The variances are more than " + Words.number(WIDEST_SCALES)
                            + " times apart, which is beyond double precision: " + channel(largest, variances[largest])
                            + " against " + Words.some(lost) + ".")
                    .withRemedies(
                            new Remedy.Action("express the channels in units that bring their variances closer"),
                            new Remedy.Action("leave out those that are flat"));
        }
    }

    private String channel(int index, double variance) {
        return (form.labels().isEmpty()
                        ? "channel " + (index + 1)
                        : form.labels().get(index)) + " (" + Words.number(variance, 2) + ")";
    }

    /** Returns what a reader of a mean on this range should know about the input. */
    public List<String> warnings(CommonRange range) {
        List<String> warnings = new ArrayList<>();
        if (shrinkage > 0) {
            warnings.add(
                    "Each matrix S was replaced by (1 - a) S + a (tr S / d) I, with shrinkage a = " + shrinkage + ".");
        }
        if (!range.isWholeSpace()) {
            warnings.add("The matrices have rank " + range.rank() / form.multiplicity() + " of " + form.size()
                    + " together, as after average referencing; the mean was found on their common range.");
        }
        return warnings;
    }
}
