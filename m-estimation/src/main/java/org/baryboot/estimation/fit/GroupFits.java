package org.baryboot.estimation.fit;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.baryboot.api.Estimator;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.NumericalException;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.ParameterSpace;
import org.baryboot.api.Sample;
import org.baryboot.estimation.design.Partition;
import org.baryboot.estimation.design.ResamplingUnits;

/**
 * The fits of groups that partition one sample, and the design by which they are resampled together. Each group keeps
 * its size, unless clusters link the groups, as when each subject is measured under every condition.
 */
public final class GroupFits<P> implements Serializable {
    private final List<String> names;
    private final Sample<?> design;
    private final boolean hasOwnStrata;
    private final int[][] members;
    private final double[] shares;
    private final List<ShippedFit<P, ?>> fits;

    private GroupFits(
            List<String> names, Sample<?> design, boolean hasOwnStrata, int[][] members, List<ShippedFit<P, ?>> fits) {
        this.hasOwnStrata = hasOwnStrata;
        this.names = names;
        this.design = design;
        this.members = members;
        this.fits = fits;
        double[] weights = design.weights();
        shares = Arrays.stream(members)
                .mapToDouble(group ->
                        Arrays.stream(group).mapToDouble(i -> weights[i]).sum())
                .toArray();
    }

    /** Returns a whole sample as the only group. */
    public static <P> GroupFits<P> whole(FittedModel<P> fit) {
        int[][] members = {IntStream.range(0, fit.size()).toArray()};
        return new GroupFits<>(List.of("all"), fit.sample(), true, members, List.of(fit.shipped()));
    }

    /**
     * Fits each of some {@link #checkedGroups} on its own. If a group's coordinates or entries then differ
     * from the whole sample's, or it has the other sign of an axis, all groups are fitted again by the whole sample's model.
     */
    public static <P, X> GroupFits<P> fit(
            Estimator<P, X> estimator,
            Sample<X> sample,
            Partition groups,
            Supplier<FittedModel<P>> pooled,
            ParallelLoop loop) {
        int[][] members = groups.members();
        List<FittedModel<P>> fits =
                fitEach(g -> new Recipe.Plain<>(estimator, sample.select(members[g])), groups, loop);
        boolean isShared = true;
        for (int g = 0; g < members.length; g++) {
            isShared &= sharesSpace(fits.get(g), pooled.get(), groups.names().get(g));
        }
        if (!isShared) {
            fits = fitEach(g -> new PartOfWhole<>(estimator, sample, members[g], new double[0]), groups, loop);
        }
        if (fits.stream().anyMatch(fit -> isWrittenOtherwise(fit, pooled.get()))) {
            double[] centre = pooled.get().coordinates(pooled.get().estimate());
            fits = fitEach(g -> new PartOfWhole<>(estimator, sample, members[g], centre), groups, loop);
            if (fits.stream().anyMatch(fit -> isWrittenOtherwise(fit, pooled.get()))) {
                throw new InvalidInputException(
                        "The groups' estimates have opposite signs, and cannot be compared. " + FittedModel.SIGNLESS);
            }
        }
        return new GroupFits<>(
                groups.names(),
                design(sample, groups),
                !sample.strata().isEmpty(),
                members,
                fits.stream().<ShippedFit<P, ?>>map(FittedModel::shipped).toList());
    }

    /** Returns the groups, if there are several and each could be resampled alone. */
    public static Partition checkedGroups(Sample<?> sample, List<String> labels) {
        if (labels.size() != sample.size()) {
            throw new InvalidInputException("There are " + labels.size() + " group labels for " + sample.size()
                    + " observations; give exactly one for each, in the same order.");
        }
        Partition groups = Partition.of(labels);
        if (groups.count() < 2) {
            throw new InvalidInputException(
                    "Every observation is in group '" + labels.get(0) + "'; a comparison needs at least two groups.");
        }
        ResamplingUnits.of(sample);
        int[][] members = groups.members();
        for (int g = 0; g < members.length; g++) {
            try {
                ResamplingUnits.of(sample.select(members[g]));
            } catch (InvalidInputException complaint) {
                throw complaint.at(place(groups.names().get(g)));
            }
        }
        return groups;
    }

    private static <P> boolean sharesSpace(FittedModel<P> group, FittedModel<P> pooled, String name) {
        ParameterSpace<P> own = group.space();
        ParameterSpace<P> all = pooled.space();
        if (own.dimension() != all.dimension() || !own.entryNames().equals(all.entryNames())) {
            throw new InvalidInputException(
                            "Its estimate has other entries than that of the whole sample. Give all observations the same form, and the same labels in the same order.")
                    .at(place(name));
        }
        try {
            return Stream.of(group.estimate(), pooled.estimate())
                    .allMatch(point -> Arrays.equals(own.coordinates(point), all.coordinates(point))
                            && Arrays.equals(own.entries(point), all.entries(point)));
        } catch (InvalidInputException outsideOne) {
            return false;
        }
    }

    private static <P> boolean isWrittenOtherwise(FittedModel<P> group, FittedModel<P> pooled) {
        ParameterSpace<P> space = pooled.space();
        P own = group.estimate();
        P centre = pooled.estimate();
        return !Arrays.equals(space.coordinates(space.representative(own, centre)), space.coordinates(own))
                || group.model()
                        .twin(own)
                        .filter(twin -> space.distance(twin, centre) < space.distance(own, centre))
                        .isPresent();
    }

    private static <P> List<FittedModel<P>> fitEach(
            IntFunction<Recipe<P, ?>> recipes, Partition groups, ParallelLoop loop) {
        List<FittedModel<P>> fits = new ArrayList<>();
        for (String name : groups.names()) {
            try {
                fits.add(FittedModel.of(recipes.apply(fits.size()), loop));
            } catch (InvalidInputException complaint) {
                throw complaint.at(place(name));
            } catch (NumericalException failure) {
                throw failure.at(place(name));
            }
        }
        return fits;
    }

    /** Returns the sample with the strata within which its groups are resampled. */
    public static Sample<?> design(Sample<?> sample, Partition groups) {
        Partition clusters = Partition.clusters(sample);
        if (!sample.crossedClusters().isEmpty() || (!sample.clusters().isEmpty() && !clusters.isNestedIn(groups))) {
            return sample;
        }
        Partition cells = groups.crossed(Partition.strata(sample));
        List<String> names =
                IntStream.range(0, cells.count()).mapToObj(Integer::toString).toList();
        return sample.withStrata(Arrays.stream(cells.ids()).mapToObj(names::get).toList());
    }

    /** Returns these groups with influence values that are good to a tolerance. */
    public GroupFits<P> within(double tolerance, ParallelLoop loop) {
        return new GroupFits<>(
                names,
                design,
                hasOwnStrata,
                members,
                fits(loop).stream()
                        .<ShippedFit<P, ?>>map(fit -> fit.within(tolerance).shipped())
                        .toList());
    }

    /** Returns how a message refers to a group. */
    public static String place(String name) {
        return "Group '" + name + "'";
    }

    public List<String> names() {
        return names;
    }

    public int count() {
        return members.length;
    }

    public int indexOf(String name) {
        int index = names.indexOf(name);
        if (index < 0) {
            throw new InvalidInputException("There is no group '" + name + "'. Choose from: "
                    + names.stream().map(known -> "'" + known + "'").collect(Collectors.joining(", ")) + ".");
        }
        return index;
    }

    /** Returns the sample with the strata within which it is resampled. */
    public Sample<?> design() {
        return design;
    }

    public ResamplingUnits units() {
        return ResamplingUnits.of(design, hasOwnStrata);
    }

    /** Returns the indices of a group's observations, without a copy. */
    public int[] members(int group) {
        return members[group];
    }

    /** Returns a group's part of the sample's total weight. */
    public double share(int group) {
        return shares[group];
    }

    public List<FittedModel<P>> fits(ParallelLoop loop) {
        return fits.stream().<FittedModel<P>>map(shipped -> shipped.fit(loop)).toList();
    }

    /** Overwrites {@code own} with a group's part of one replicate's weights, scaled to sum to 1. */
    public void restrict(int group, double[] weights, double[] own) {
        double total = 0;
        for (int k = 0; k < own.length; k++) {
            own[k] = weights[members[group][k]];
            total += own[k];
        }
        if (total == 0) {
            throw new NumericalException(
                    NumericalException.Reason.NOT_FINITE,
                    place(names.get(group)) + " got no weight; use a scheme without zero weights.");
        }
        for (int k = 0; k < own.length; k++) {
            own[k] /= total;
        }
    }

    /** Returns 1 for the first group, −1 for the second, and 0 for the rest. */
    public int[] signs(int first, int second) {
        int[] signs = new int[count()];
        signs[first] = 1;
        signs[second] = -1;
        return signs;
    }

    /** Returns the group of each observation. */
    public int[] labels() {
        int[] labels = new int[design.size()];
        for (int g = 0; g < members.length; g++) {
            for (int i : members[g]) {
                labels[i] = g;
            }
        }
        return labels;
    }
}
