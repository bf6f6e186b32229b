package org.baryboot.estimation.checks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.baryboot.api.Sample;
import org.baryboot.estimation.design.ResamplingUnits;
import org.baryboot.estimation.fit.Attempt;
import org.baryboot.estimation.linear.TermColumns;
import org.baryboot.estimation.linear.TermDesign;
import org.baryboot.estimation.math.GramSchmidt;
import org.baryboot.estimation.math.LevelMeans;
import org.baryboot.estimation.math.Rows;
import org.baryboot.estimation.review.Check;

/**
 * Another model that a reviewer might ask for.
 *
 * @param sample the observations, with the weights and clusters of this model
 * @param subjects the columns of the table that it is about, as {@link Check#columns} tells
 * @param left the value of that column whose observations it leaves out; empty if it leaves none out
 */
record Variation(
        Check.Kind kind, String name, Sample<?> sample, TermColumns columns, List<String> subjects, String left) {
    Check judged(double pValue, boolean agrees) {
        return new Check(kind, name, pValue, agrees, subjects, left);
    }

    /** Returns its design, unless the term cannot be tested in it. An adjuster that the others imply is dropped. */
    Optional<TermDesign> design() {
        double[] weights = sample.weights();
        List<double[]> others = independent(columns.factor(), List.of(), columns.others(), weights);
        TermColumns kept =
                new TermColumns(columns.factor().withWeights(weights), others, columns.term(), columns.contrasts());
        long rows = Arrays.stream(weights).filter(weight -> weight > 0).count();
        if (kept.count() + 2 > rows) {
            return Optional.empty();
        }
        return Attempt.of(() -> kept.design(ResamplingUnits.of(sample)))
                .value()
                .filter(TermDesign::isIndependent)
                .filter(design -> IntStream.range(0, design.effects())
                        .mapToObj(design::slopes)
                        .noneMatch(design.with()::isBlindTo));
    }

    /** Returns those of some columns that add something to a factor and the known ones, which are independent. */
    static List<double[]> independent(
            LevelMeans factor, List<double[]> known, List<double[]> candidates, double[] weights) {
        List<double[]> all = new ArrayList<>(known);
        all.addAll(candidates);
        while (true) {
            OptionalInt dependent = new GramSchmidt(
                            Rows.copy(all.toArray(double[][]::new)), weights, factor.withWeights(weights))
                    .dependent();
            if (dependent.isEmpty()) {
                return all.subList(known.size(), all.size());
            }
            all.remove(dependent.getAsInt());
        }
    }
}
