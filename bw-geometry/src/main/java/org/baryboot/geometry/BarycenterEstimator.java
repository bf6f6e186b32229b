package org.baryboot.geometry;

import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.baryboot.api.Estimator;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.Model;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.Sample;
import org.baryboot.api.description.Fact;
import org.baryboot.api.description.ObservedEntries;
import org.baryboot.geometry.linalg.Factor;
import org.baryboot.geometry.linalg.Matrix;
import org.baryboot.geometry.linalg.RealForm;
import org.baryboot.geometry.solver.BarycenterSolver;
import org.baryboot.geometry.solver.FactoredSample;
import org.baryboot.geometry.solver.SizeSpread;

/**
 * The Bures–Wasserstein barycenter as an M-estimator. The loss is W(Q, S)², its gradient I − T and its Hessian −dT,
 * where T is the transport map from Q to S.
 *
 * <p>Matrices that share a kernel are averaged on their common range. Where kernels differ, the barycenter is found if
 * it is unique and has full rank on that range; otherwise the sample is refused. Nothing is regularised unless asked.
 */
public final class BarycenterEstimator implements Estimator<HermitianMatrix, HermitianMatrix>, Serializable {
    private static final long serialVersionUID = 4176213965777236201L;

    /** How the barycenter is solved. Both give the same answers, within the tolerance. */
    public enum Algorithm {
        /** Decomposes each observation a few times in all, and otherwise only multiplies matrices. */
        FAST,
        /** The paper's iteration, with one decomposition for each observation in each step. */
        FIXED_POINT
    }

    static final BarycenterEstimator DEFAULT = new BarycenterEstimator(0, Algorithm.FAST);

    private final double shrinkage;
    private final Algorithm algorithm;

    private BarycenterEstimator(double shrinkage, Algorithm algorithm) {
        this.shrinkage = shrinkage;
        this.algorithm = algorithm;
    }

    /** Returns this estimator with each d × d matrix S replaced by (1 − shrinkage) S + shrinkage (tr S / d) I; default 0. */
    public BarycenterEstimator withShrinkage(double shrinkage) {
        return new BarycenterEstimator(FactoredSample.checkedShrinkage(shrinkage), algorithm);
    }

    /** Returns this estimator with another algorithm; default {@link Algorithm#FAST}. */
    public BarycenterEstimator withAlgorithm(Algorithm algorithm) {
        return new BarycenterEstimator(shrinkage, Objects.requireNonNull(algorithm));
    }

    @Override
    public Model<HermitianMatrix, HermitianMatrix> model(Sample<HermitianMatrix> sample) {
        FactoredSample factored = FactoredSample.of(sample, shrinkage);
        RealForm form = factored.form();
        return Model.<HermitianMatrix, HermitianMatrix>of(
                        new BarycenterSpace(form), (q, s) -> loss(q, factored.factor(s), form))
                .withGradient((q, s) -> form.coordinates(new Transport(q, form, factored.factor(s)).gradient()))
                .withHessian((q, s) -> form.onCoordinates(new Transport(q, form, factored.factor(s))::hessian))
                .asLocation()
                .withStart(sample.get(0))
                .withWarnings(SizeSpread.warnings(sample, 0.5))
                .withSolver(new BarycenterSolver(factored, algorithm == Algorithm.FAST));
    }

    @Override
    public Optional<String> estimateName() {
        return Optional.of("Bures-Wasserstein mean");
    }

    @Override
    public Optional<String> robustAlternative() {
        return Optional.of("bures-wasserstein-median");
    }

    @Override
    public Optional<String> distanceName() {
        return Optional.of("Bures-Wasserstein");
    }

    @Override
    public List<Fact> facts(Sample<HermitianMatrix> sample, HermitianMatrix estimate) {
        return BarycenterFacts.of(sample, estimate, () -> model(sample).loss());
    }

    @Override
    public Optional<Fact> guarantee(Sample<HermitianMatrix> sample) {
        return shrinkage > 0 ? Optional.empty() : Optional.of(BarycenterFacts.guarantee(sample));
    }

    @Override
    public Optional<double[][]> distances(Sample<HermitianMatrix> sample, ParallelLoop loop) {
        return Optional.of(FactoredSample.of(sample, shrinkage).distances(loop));
    }

    @Override
    public Optional<ObservedEntries> observed(Sample<HermitianMatrix> sample) {
        return Optional.of(MatrixFunctions.observed(sample));
    }

    private static double loss(HermitianMatrix parameter, Factor observation, RealForm form) {
        Matrix real = form.toReal(parameter);
        try {
            return Math.pow(
                    form.distance(observation.distanceTo(
                            Factor.of(real, parameter.precision()).root())),
                    2);
        } catch (InvalidInputException notSemiDefinite) {
            return Double.POSITIVE_INFINITY;
        }
    }
}
