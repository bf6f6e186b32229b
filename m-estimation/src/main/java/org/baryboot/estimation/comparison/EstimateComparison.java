package org.baryboot.estimation.comparison;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.description.ObservedEntries;
import org.baryboot.estimation.bands.BandReplicates;
import org.baryboot.estimation.bands.BandsJob;
import org.baryboot.estimation.confidence.FactReplicates;
import org.baryboot.estimation.entries.Localisation;
import org.baryboot.estimation.fit.FittedModel;
import org.baryboot.estimation.fit.GroupFits;
import org.baryboot.estimation.fit.Lazy;
import org.baryboot.estimation.lifted.ExactEffects;
import org.baryboot.estimation.linear.TermDesign;
import org.baryboot.estimation.replicate.Plan;
import org.baryboot.estimation.replicate.Schedule;
import org.baryboot.estimation.term.FamilyFindings;
import org.baryboot.estimation.term.Tangents;
import org.baryboot.estimation.term.TermFindings;
import org.baryboot.estimation.term.TermJob;

/** The tests of whether groups' estimates differ. The distance is tested at once, and all else on first use. */
public final class EstimateComparison<P> {
    private final GroupFits<P> groups;
    private final FittedModel<P> pooled;
    private final Plan plan;
    private final Schedule schedule;
    private final GroupTests<P> tests;
    private final Map<List<Integer>, BandReplicates> bands = new HashMap<>();
    private final Lazy<TermFindings> term;
    private final Lazy<FactReplicates<P>> facts;
    private final Lazy<TermFindings> differences;
    private final Lazy<Double> overallPValue = new Lazy<>(this::findOverallPValue);

    public EstimateComparison(
            GroupTerm model,
            GroupFits<P> groups,
            FittedModel<P> pooled,
            Optional<ObservedEntries> observed,
            Plan plan,
            Localisation localisation,
            Schedule schedule) {
        this.groups = groups;
        this.pooled = pooled;
        this.plan = plan;
        this.schedule = schedule;
        requireLocatable(localisation);
        tests = new GroupTests<>(groups, pooled, plan, schedule);
        facts = new Lazy<>(() -> new FactReplicates<>(groups, plan, schedule));
        term = new Lazy<>(() -> new TermJob(
                        new Tangents(pooled.shipped(), model.adjustment()), model.design(), localisation, plan.seed())
                .run(schedule, false));
        // Only the tangent vectors can be centred within strata.
        differences = new Lazy<>(() -> model.sample().strata().isEmpty()
                ? exactTerm(model.design(), observed).orElseGet(term::get)
                : term.get());
    }

    private Optional<TermFindings> exactTerm(TermDesign design, Optional<ObservedEntries> observed) {
        return new ExactEffects<>(pooled, design, observed)
                .test(design, schedule, plan.seed(), false)
                .findings();
    }

    private Optional<String> objection() {
        return GroupTerm.objection(pooled, plan);
    }

    private void requireLocatable(Localisation localisation) {
        if (!localisation.equals(Localisation.NONE)) {
            localisation.check(pooled.layout());
            if (effectOf(0, 1).isEmpty()) {
                throw new InvalidInputException("Networks and components cannot be tested, because "
                        + objection().orElse("there are too many pairs of groups") + ". Leave them out.");
            }
        }
    }

    public GroupFits<P> groups() {
        return groups;
    }

    public Plan plan() {
        return plan;
    }

    public GroupTests<P> tests() {
        return tests;
    }

    public FactReplicates<P> facts() {
        return facts.get();
    }

    public TermFindings term() {
        return term.get();
    }

    /** Returns the entries of one effect of the {@link #term}, from an exact fit where there is one. That draws on first use. */
    public FamilyFindings differences(int effect) {
        return differences.get().effect(effect).entries();
    }

    /** Returns the index in the {@link #term} of the earlier group minus the later, if there is such an effect. */
    public OptionalInt effectOf(int earlier, int later) {
        return objection().isPresent() ? OptionalInt.empty() : GroupTerm.effectOf(groups.count(), earlier, later);
    }

    public double overallPValue() {
        return overallPValue.get();
    }

    /** Returns whether the overall test draws signs, and does not share the replicates of the distance test. */
    public boolean drawsSigns() {
        return objection().isEmpty();
    }

    private double findOverallPValue() {
        return drawsSigns()
                ? linearOverallPValue()
                : ResampledOverallTest.pValue(groups, tests, allBands(), plan, schedule);
    }

    /**
     * Draws understate the spread of a tiny group, and have too few patterns for a small p-value. There Welch's tests of
     * the distance and of the bands bound the result: from below alone, and from above by Bonferroni's rule.
     */
    private double linearOverallPValue() {
        double drawn = term().overallPValue();
        if (!term().restsOnFewClusters() && !tests.isGuarded()) {
            return drawn;
        }
        if (groups.count() == 2 && pooled.entries().length == 1) {
            return tests.pValue();
        }
        List<BandReplicates> pairs = allBands();
        double clearest = pairs.stream()
                .flatMapToDouble(pair -> Arrays.stream(pair.pValues()))
                .min()
                .orElseThrow();
        double smaller = Math.min(tests.pValue(), clearest * pairs.size());
        return Math.max(smaller, Math.min(drawn, 2 * smaller));
    }

    private List<BandReplicates> allBands() {
        return IntStream.range(0, groups.count())
                .boxed()
                .flatMap(g -> IntStream.range(g + 1, groups.count()).mapToObj(h -> bands(g, h)))
                .toList();
    }

    public BandReplicates bands(int first, int second) {
        synchronized (bands) {
            return bands.computeIfAbsent(
                    List.of(first, second),
                    pair -> new BandsJob<>(groups, groups.signs(first, second), plan).run(schedule));
        }
    }
}
