package org.baryboot.estimation.diagnosis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.baryboot.api.internal.text.Words;
import org.baryboot.estimation.design.ResamplingUnits;
import org.baryboot.estimation.fit.DesignLeverages;
import org.baryboot.estimation.fit.FittedModel;
import org.baryboot.estimation.math.Mode;
import org.baryboot.estimation.math.Rows;
import org.baryboot.estimation.replicate.Deviations;

/**
 * Names the entries of a table's estimate whose limits cannot be trusted, however the rest fare.
 *
 * <p>That is so if under five observations differ from the rest, if one observation or cluster carries two thirds of a
 * coefficient, or if most replicates tie.
 */
public final class DoubtfulEntries {
    /** The usual rule for taking a count as Gaussian. It says nothing in a sample that is not twice as large. */
    private static final int FEWEST_EVENTS = 5;

    private static final double MOST_CARRIED = 2.0 / 3;
    private static final double MOST_UNSEEN = 0.1;

    /** In a larger sample, a unit that carries a coefficient makes refits fail, and the wild bootstrap then finds it. */
    private static final int MOST_UNITS_UNASKED = 20_000;

    private static final double MOST_TIED = 0.5;
    private static final int FEWEST_VALUES = 4;

    private DoubtfulEntries() {}

    /** Returns the warnings that influence values give. */
    public static List<String> of(FittedModel<?> fit, boolean hasLeverages) {
        if (fit.layout().isPresent()
                || !fit.hasInfluence()
                || (fit.units().count() > MOST_UNITS_UNASKED && !hasLeverages)) {
            return List.of();
        }
        return fit.isRegression() ? carried(fit) : uneventful(fit);
    }

    private static List<String> carried(FittedModel<?> fit) {
        DesignLeverages leverages = fit.designLeverages().orElse(null);
        if (leverages == null) {
            return List.of();
        }
        double[][] shares = leverages.varianceShares(fit::inEntries, mode -> true);
        double[][] unseen = leverages.varianceShares(fit::inEntries, Mode::isBlind);
        List<String> names = fit.space().entryNames();
        List<String> carried = new ArrayList<>();
        for (int j = 0; j < names.size(); j++) {
            int entry = j;
            IntStream.range(0, shares.length)
                    .filter(k -> shares[k][entry] > MOST_CARRIED || unseen[k][entry] > MOST_UNSEEN)
                    .findFirst()
                    .ifPresent(unit ->
                            carried.add(names.get(entry) + " (" + fit.units().name(fit.sample(), unit) + ")"));
        }
        return carried.isEmpty()
                ? List.of()
                : List.of(
                        "One " + ResamplingUnits.noun(fit.sample())
                                + (carried.size() == 1
                                        ? " carries the coefficient "
                                        : " carries each of the coefficients ")
                                + Words.some(carried)
                                + ". The data cannot tell its noise from an effect, so no method's limits can be trusted there. Merge a rare level with another.");
    }

    private static List<String> uneventful(FittedModel<?> fit) {
        double[][] rows = fit.inEntries(fit.roughInfluence());
        double[] weights = fit.sample().weights();
        double[] entries = fit.entries();
        List<String> names = fit.space().entryNames();
        List<String> found = new ArrayList<>();
        for (int j = 0; j < entries.length; j++) {
            int entry = j;
            double[] values = IntStream.range(0, rows.length)
                    .filter(i -> weights[i] > 0)
                    .mapToDouble(i -> rows[i][entry])
                    .sorted()
                    .toArray();
            double middle = values[values.length / 2];
            long others = Arrays.stream(values)
                    .filter(value -> Math.abs(value - middle) > Rows.ROUNDING * Math.abs(entries[entry]))
                    .count();
            if (others == 0 || (others < FEWEST_EVENTS && values.length >= 2 * FEWEST_EVENTS)) {
                found.add(names.get(j) + " (" + others + " of " + values.length + ")");
            }
        }
        return found.isEmpty()
                ? List.of()
                : List.of(
                        "Hardly any observations differ from the rest in " + Words.some(found)
                                + ". Resampling shows no event that the sample lacks, so the limits there are too narrow; for a count, use an exact binomial interval.");
    }

    /** Returns the warning on entries whose replicates mostly tie, as those of a quantile of coarse values do. */
    public static Optional<String> tied(Deviations deviations) {
        List<String> found = IntStream.range(0, deviations.names().size())
                .filter(j -> {
                    double[] values = deviations.successes(j);
                    return values.length >= 10 * FEWEST_VALUES
                            && (Arrays.stream(values)
                                                    .filter(value -> value == 0)
                                                    .count()
                                            > MOST_TIED * values.length
                                    || Arrays.stream(values).distinct().count() <= FEWEST_VALUES);
                })
                .mapToObj(deviations.names()::get)
                .toList();
        return found.isEmpty()
                ? Optional.empty()
                : Optional.of(
                        "The replicates of " + Words.some(found)
                                + " mostly tie, as a quantile of few distinct values does. The limits jump between those values, and their level can be far from the stated one.");
    }
}
