package org.baryboot.geometry.centres;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import org.baryboot.api.Estimator;
import org.baryboot.api.Gradient;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.LinearOperator;
import org.baryboot.api.Loss;
import org.baryboot.api.Model;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.Sample;
import org.baryboot.api.description.Fact;
import org.baryboot.api.description.ObservedEntries;
import org.baryboot.geometry.BarycenterEstimator;

/** The Bures–Wasserstein median. Its loss is the root of the barycenter's, and its derivatives follow by the chain rule. */
record MatrixMedian(BarycenterEstimator barycenter)
        implements Estimator<HermitianMatrix, HermitianMatrix>, Serializable {
    @Override
    public Model<HermitianMatrix, HermitianMatrix> model(Sample<HermitianMatrix> sample) {
        Model<HermitianMatrix, HermitianMatrix> mean = barycenter.model(sample);
        Loss<HermitianMatrix, HermitianMatrix> distance =
                (q, s) -> Math.sqrt(mean.loss().at(q, s));
        Gradient<HermitianMatrix, HermitianMatrix> gradient = (q, s) -> Linear.multiple(
                inverse(2 * distance.at(q, s)), mean.gradient().orElseThrow().at(q, s));
        return Model.of(mean.space(), distance)
                .withGradient(gradient)
                .withHessian((q, s) -> {
                    LinearOperator ofSquare = mean.hessian().orElseThrow().at(q, s);
                    double[] slope = gradient.at(q, s);
                    double factor = inverse(distance.at(q, s));
                    return v -> Linear.mix(factor / 2, ofSquare.apply(v), -factor * Linear.inner(slope, v), slope);
                })
                .asLocation()
                .withStart(sample.get(0))
                .withSolver((weights, loop) -> new MedianSolution(mean, sample, weights, loop));
    }

    /** At its corner a loss counts as flat. */
    private static double inverse(double distance) {
        return distance == 0 ? 0 : 1 / distance;
    }

    @Override
    public Optional<String> estimateName() {
        return Optional.of("Bures-Wasserstein median");
    }

    @Override
    public Optional<String> distanceName() {
        return barycenter.distanceName();
    }

    @Override
    public List<Fact> facts(Sample<HermitianMatrix> sample, HermitianMatrix estimate) {
        return List.of(Fact.of("trace", estimate.trace()));
    }

    @Override
    public Optional<double[][]> distances(Sample<HermitianMatrix> sample, ParallelLoop loop) {
        return barycenter.distances(sample, loop);
    }

    @Override
    public Optional<ObservedEntries> observed(Sample<HermitianMatrix> sample) {
        return barycenter.observed(sample);
    }
}
