package org.baryboot.cli.output;

import org.baryboot.cli.result.Result;
import org.baryboot.cli.input.Data;
import java.util.stream.IntStream;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.Sample;
import org.baryboot.api.internal.text.Words;
import org.baryboot.estimation.Fit;
import org.baryboot.geometry.BuresWasserstein;
import org.baryboot.geometry.ConvergenceGuarantee;
import org.baryboot.graphs.Graph;
import org.baryboot.graphs.Graphs;
import picocli.CommandLine.Option;

/** What only a Bures-Wasserstein mean has to tell. For graphs it is about their inverse Laplacians. */
public final class EstimateFacts {
    /** The barycenter that the plain iteration is held against is itself only good to 1e-10. */
    private static final double ACCURACY = 1e-8;
    /** Below this share of the trace, a difference of traces has lost too many digits. */
    private static final double CANCELLATION = 1e-3;

    @Option(
            names = "--guarantee",
            description =
                    "Run the paper's plain iteration too, and set its iterations beside the bound of the complexity theorem.")
    private boolean guarantee;

    public void check(Data<?> data) {
        if (guarantee && (!data.isBarycenter() || data.shrinkage() > 0)) {
            throw new InvalidInputException(
                    "--guarantee is for the estimator " + Data.BARYCENTER + ", without --shrinkage.");
        }
    }

    /** Adds the trace, and the guarantee if it was asked for. */
    public void record(Data<?> data, Fit<?> fit, Result result) {
        if (!data.isBarycenter()) {
            return;
        }
        result.json().put("trace", matrix(fit.estimate()).trace());
        if (guarantee) {
            ConvergenceGuarantee promise =
                    ConvergenceGuarantee.of(data.sample().map(EstimateFacts::matrix), ACCURACY);
            result.json()
                    .child("guarantee")
                    .put("accuracy", ACCURACY)
                    .put("sampleCondition", promise.sampleCondition())
                    .put("rate", promise.rate())
                    .put("iterationBound", promise.iterationBound())
                    .put("iterationsUsed", promise.iterationsUsed());
            result.text()
                    .fact(
                            "Guarantee",
                            "the plain iteration reached " + Words.number(ACCURACY) + " in "
                                    + Words.count(promise.iterationsUsed(), "step") + "; the theorem's bound is "
                                    + Words.number(promise.iterationBound()) + " (kappa "
                                    + Words.number(promise.sampleCondition()) + ", rate " + Words.number(promise.rate())
                                    + ")");
        }
    }

    /** Returns the mean squared distance from the barycenter B to the sample, which is the mean trace less tr B. */
    public static double frechetVariance(Data<?> data, Fit<?> fit) {
        Sample<HermitianMatrix> sample = data.sample().map(EstimateFacts::matrix);
        HermitianMatrix barycenter = matrix(fit.estimate());
        double[] weights = sample.weights();
        double excess = IntStream.range(0, weights.length)
                        .mapToDouble(i -> weights[i] * sample.get(i).trace())
                        .sum()
                - barycenter.trace();
        if (excess > CANCELLATION * barycenter.trace()) {
            return excess;
        }
        var loss = BuresWasserstein.barycenter()
                .withShrinkage(data.shrinkage())
                .model(sample)
                .loss();
        return IntStream.range(0, weights.length)
                .mapToDouble(i -> weights[i] * loss.at(barycenter, sample.get(i)))
                .sum();
    }

    private static HermitianMatrix matrix(Object value) {
        return value instanceof Graph graph ? Graphs.embed(graph) : (HermitianMatrix) value;
    }
}
