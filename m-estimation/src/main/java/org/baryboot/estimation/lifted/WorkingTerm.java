package org.baryboot.estimation.lifted;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.baryboot.api.NumericalException;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.estimation.design.ResamplingUnits;
import org.baryboot.estimation.entries.Localisation;
import org.baryboot.estimation.lifted.LiftedFit.WorkingRow;
import org.baryboot.estimation.linear.ResidualMaker;
import org.baryboot.estimation.linear.TermColumns;
import org.baryboot.estimation.linear.TermDesign;
import org.baryboot.estimation.math.Rows;
import org.baryboot.estimation.replicate.Schedule;
import org.baryboot.estimation.solver.HessianFrame;
import org.baryboot.estimation.term.FamilyFindings;
import org.baryboot.estimation.term.TermFindings;
import org.baryboot.estimation.term.TermFindings.EffectFindings;
import org.baryboot.estimation.term.TermJob;
import org.baryboot.estimation.term.WorkingResponses;

/** One term in the working regression of a {@link LiftedFit}. Its effect e · p + j is entry j of the term's effect e. */
final class WorkingTerm {
    private final LiftedFit fit;
    private final HessianFrame<?, ?> frame;
    private final TermDesign covariates;
    private final TermDesign design;
    private final TermJob job;
    private final double share;

    /** The unit in which each entry is tested. The draws add up the effects' squares, so these must share one. */
    private final double[] units;

    /** Prepares all but the draws, or throws one of {@link Unfitted}. */
    WorkingTerm(LiftedFit fit, TermDesign covariates, ResamplingUnits clusters, long seed, ParallelLoop loop) {
        this.fit = fit;
        this.covariates = covariates;
        frame = fit.model.frame;
        units = IntStream.range(0, frame.dimension())
                .mapToDouble(j -> Vectors.length(frame.reading(j)))
                .toArray();
        design = newDesign(clusters);
        if (!design.isIndependent()) {
            throw Unfitted.undetermined();
        }
        ResidualMaker with = design.with();
        if (IntStream.range(0, design.effects()).mapToObj(design::slopes).anyMatch(with::isBlindTo)) {
            throw Unfitted.tooFewRows();
        }
        double[] responses = fit.rows.stream().mapToDouble(WorkingRow::response).toArray();
        share = share(responses, with);
        job = new TermJob(
                new WorkingResponses(
                        responses,
                        Vectors.length(fit.model.pooled),
                        units.length,
                        covariates.isConstantInClusters() && fit.hasPlainResiduals()),
                design,
                Localisation.NONE,
                seed);
        try {
            job.prepare(loop);
        } catch (NumericalException tooLittleFreedom) {
            throw Unfitted.tooFewRows();
        }
    }

    private TermDesign newDesign(ResamplingUnits clusters) {
        List<double[]> columns = Arrays.asList(Rows.transposed(fit.rows.stream()
                .map(row -> LiftedModel.product(LiftedModel.covariates(covariates, row.owner()), row.root()))
                .toArray(double[][]::new)));
        int others = covariates.others() * units.length;
        return new TermColumns(
                        columns.subList(0, others),
                        columns.subList(others, columns.size()),
                        IntStream.range(0, covariates.effects() * units.length)
                                .mapToObj(k -> contrast(k / units.length, k % units.length))
                                .toArray(double[][]::new))
                .design(clusters.ofRows(fit.rows.stream()
                        .mapToInt(row -> covariates.observation(row.owner()))
                        .toArray()));
    }

    private double[] contrast(int effect, int entry) {
        return LiftedModel.product(
                Arrays.copyOfRange(covariates.reading(effect), covariates.others(), covariates.columns()),
                Vectors.times(Math.sqrt(covariates.rows()) / units[entry], frame.reading(entry)));
    }

    /** The engine's own share would be drowned by the residuals of the lent rows. */
    private double share(double[] responses, ResidualMaker with) {
        double[][] residuals = design.weighted(Rows.transposed(new double[][] {responses}), 0, 1);
        double explained = Arrays.stream(with.subtractFit(residuals))
                .skip(design.others())
                .mapToDouble(part -> part[0] * part[0])
                .sum();
        double left = IntStream.range(0, residuals.length)
                .mapToDouble(row ->
                        residuals[row][0] * residuals[row][0] * (workingRow(row).isLent() ? fit.lentShrinkage() : 1))
                .sum();
        return explained > 0 ? explained / (explained + left) : 0;
    }

    private WorkingRow workingRow(int row) {
        return fit.rows.get(design.observation(row));
    }

    /** Draws. An older checkpoint holds the first-order draws in the place of these, hence the mark. */
    TermFindings run(Schedule schedule, boolean jointly) {
        TermFindings tested = job.run(schedule.marked(), jointly);
        return tested.restated(
                share,
                IntStream.range(0, covariates.effects())
                        .mapToObj(effect -> joined(IntStream.range(0, units.length)
                                .mapToObj(j -> tested.effect(effect * units.length + j))
                                .toList()))
                        .toList());
    }

    private EffectFindings joined(List<EffectFindings> entries) {
        double[] estimates = inOwnUnits(each(entries, entry -> entry.estimates()[0]));
        FamilyFindings family = new FamilyFindings(
                estimates,
                inOwnUnits(each(entries, entry -> entry.errors()[0])),
                each(entries, entry -> entry.tValues()[0]),
                entries.get(0).entries().largest(),
                each(entries, entry -> entry.rates()[0]));
        return new EffectFindings(family, Optional.empty(), List.of(), new double[0], scores(entries, estimates));
    }

    private static double[] each(List<EffectFindings> entries, ToDoubleFunction<FamilyFindings> value) {
        return entries.stream().map(EffectFindings::entries).mapToDouble(value).toArray();
    }

    private double[] inOwnUnits(double[] values) {
        Arrays.setAll(values, j -> units[j] * values[j]);
        return values;
    }

    /** An entry's score is a row's residual times the entry's effect in the other clusters, over the size of that effect. */
    private double[] scores(List<EffectFindings> entries, double[] estimates) {
        double length = Vectors.length(frame.place(estimates));
        double[] scores = new double[covariates.rows()];
        for (int row = 0; row < design.rows() && length > 0; row++) {
            double[] elsewhere = new double[estimates.length];
            for (int j = 0; j < elsewhere.length; j++) {
                elsewhere[j] = entries.get(j).scores()[row] * Math.abs(estimates[j]) / length;
            }
            scores[workingRow(row).owner()] += Vectors.dot(workingRow(row).root(), frame.place(elsewhere));
        }
        return scores;
    }
}
