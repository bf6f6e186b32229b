package org.baryboot.geometry.centres;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.baryboot.api.Estimator;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.Model;
import org.baryboot.api.ParameterSpace;
import org.baryboot.api.Row;
import org.baryboot.api.Sample;
import org.baryboot.api.Solution;
import org.baryboot.api.description.Fact;
import org.baryboot.api.spaces.Spaces;
import org.baryboot.geometry.BuresWasserstein;
import org.baryboot.geometry.Gaussian;

/**
 * The 2-Wasserstein barycenter of Gaussians, and the example of building on an estimator: the loss is a sum of two, so the space is a
 * product, and each answer joins a plain mean's to the barycenter's.
 *
 * @param gaussians reads an observation as a Gaussian
 */
record GaussianBarycenter<X>(Function<X, Gaussian> gaussians) implements Estimator<Gaussian, X>, Serializable {
    @Override
    public Model<Gaussian, X> model(Sample<X> observations) {
        Sample<Gaussian> sample = observations.map(gaussians);
        List<String> columns = sample.get(0).mean().columns();
        List<double[]> means = sample.map(gaussian -> meanOf(gaussian, columns)).observations();
        Model<HermitianMatrix, HermitianMatrix> covariances =
                BuresWasserstein.barycenter().model(sample.map(Gaussian::covariance));
        ParameterSpace<Gaussian> space = Spaces.product(
                ParameterSpace.euclidean(
                        columns.stream().map(name -> "mean " + name).toList()),
                covariances.space(),
                (mean, covariance) -> new Gaussian(Row.of(columns, mean), covariance),
                gaussian -> gaussian.mean().toArray(),
                Gaussian::covariance);
        return Model.<Gaussian, X>of(
                        space, (centre, observation) -> Math.pow(centre.distance(gaussians.apply(observation)), 2))
                .asLocation()
                .withStart(sample.get(0))
                .withWarnings(covariances.warnings())
                .withSolver((weights, loop) -> {
                    Solution<HermitianMatrix> barycenter =
                            covariances.solver().orElseThrow().solve(weights, loop);
                    return new GaussianSolution(columns, means, weights, barycenter);
                });
    }

    private static double[] meanOf(Gaussian gaussian, List<String> columns) {
        if (!gaussian.mean().columns().equals(columns)) {
            throw new InvalidInputException(
                    "Its mean has the columns " + gaussian.mean().columns() + ", but the first has " + columns + ".");
        }
        List<String> labels = gaussian.covariance().labels();
        if (!labels.equals(columns) && Set.copyOf(labels).equals(Set.copyOf(columns))) {
            throw new InvalidInputException("Its mean has the columns " + columns
                    + "; give them in the order of its covariance, " + labels + ".");
        }
        return gaussian.mean().toArray();
    }

    @Override
    public Optional<String> estimateName() {
        return Optional.of("Gaussian barycenter");
    }

    @Override
    public Optional<String> distanceName() {
        return Optional.of("2-Wasserstein");
    }

    @Override
    public List<Fact> facts(Sample<X> sample, Gaussian estimate) {
        return List.of(Fact.of("trace", estimate.covariance().trace()));
    }
}
