package org.baryboot.geometry;

import java.util.List;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.Loss;
import org.baryboot.api.Sample;
import org.baryboot.api.description.Fact;
import org.baryboot.api.internal.text.Words;

/** What a barycenter tells of itself. */
final class BarycenterFacts {
    /** The barycenter that the plain iteration is held against is itself only good to 1e-10. */
    private static final double ACCURACY = 1e-8;

    /** Below this share of the trace, a difference of traces has lost too many digits. */
    private static final double CANCELLATION = 1e-3;

    private BarycenterFacts() {}

    /** Returns the trace, and the mean squared distance to the sample, which is the mean trace less the barycenter's. */
    static List<Fact> of(
            Sample<HermitianMatrix> sample,
            HermitianMatrix barycenter,
            Supplier<Loss<HermitianMatrix, HermitianMatrix>> losses) {
        double variance = mean(sample, HermitianMatrix::trace) - barycenter.trace();
        if (!(variance > CANCELLATION * barycenter.trace())) {
            Loss<HermitianMatrix, HermitianMatrix> loss = losses.get();
            variance = mean(sample, matrix -> loss.at(barycenter, matrix));
        }
        return List.of(
                Fact.of("trace", barycenter.trace()),
                Fact.of("frechetVariance", variance)
                        .saying("Spread", "the mean squared distance to the sample is " + Words.number(variance, 6)));
    }

    static Fact guarantee(Sample<HermitianMatrix> sample) {
        ConvergenceGuarantee promise = ConvergenceGuarantee.of(sample, ACCURACY);
        return Fact.of("accuracy", ACCURACY)
                .and("sampleCondition", promise.sampleCondition())
                .and("rate", promise.rate())
                .and("iterationBound", promise.iterationBound())
                .and("iterationsUsed", promise.iterationsUsed())
                .saying(
                        "Guarantee",
                        "the plain iteration reached " + Words.number(ACCURACY) + " in "
                                + Words.count(promise.iterationsUsed(), "step") + "; the theorem's bound is "
                                + Words.number(promise.iterationBound()) + " (kappa "
                                + Words.number(promise.sampleCondition()) + ", rate " + Words.number(promise.rate())
                                + ")");
    }

    private static double mean(Sample<HermitianMatrix> sample, ToDoubleFunction<HermitianMatrix> term) {
        double[] weights = sample.weights();
        return IntStream.range(0, weights.length)
                .mapToDouble(i -> weights[i] * term.applyAsDouble(sample.get(i)))
                .sum();
    }
}
