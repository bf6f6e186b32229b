package org.baryboot.geometry.centres;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import org.baryboot.api.Estimator;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.Model;
import org.baryboot.api.ParameterSpace;
import org.baryboot.api.Remedy;
import org.baryboot.api.Sample;
import org.baryboot.api.description.Fact;
import org.baryboot.api.description.ObservedEntries;
import org.baryboot.geometry.BuresWasserstein;
import org.baryboot.geometry.MatrixFunctions;
import org.baryboot.geometry.MatrixMeans;

/** The mean in the affine-invariant geometry. */
record AffineMean(double shrinkage) implements Estimator<HermitianMatrix, HermitianMatrix>, Serializable {
    @Override
    public Model<HermitianMatrix, HermitianMatrix> model(Sample<HermitianMatrix> sample) {
        ParameterSpace<HermitianMatrix> space = space(sample);
        Sample<HermitianMatrix> matrices = checked(space, sample);
        return Model.<HermitianMatrix, HermitianMatrix>of(
                        space, (q, s) -> Math.pow(space.distance(q, shrunk(space, s)), 2))
                .asLocation()
                .withSolver((weights, loop) -> new AffineSolution(space, matrices.observations(), weights, loop))
                .withWarnings(
                        shrinkage == 0
                                ? List.of()
                                : List.of("Each matrix was shrunk towards a multiple of the identity, with shrinkage "
                                        + shrinkage + "."));
    }

    /** The Euclidean mean checks that the matrices are alike, and has their labels and any imaginary part. */
    private static ParameterSpace<HermitianMatrix> space(Sample<HermitianMatrix> sample) {
        return MatrixFunctions.positiveDefinite(
                MatrixMeans.euclidean().model(sample).start());
    }

    private HermitianMatrix shrunk(ParameterSpace<HermitianMatrix> space, HermitianMatrix matrix) {
        return space.point(Linear.mix(
                1 - shrinkage,
                space.coordinates(matrix),
                shrinkage * matrix.trace() / matrix.size(),
                space.coordinates(space.origin())));
    }

    private Sample<HermitianMatrix> checked(ParameterSpace<HermitianMatrix> space, Sample<HermitianMatrix> sample) {
        try {
            return sample.map(matrix -> checked(space, matrix));
        } catch (InvalidInputException first) {
            // If some are indefinite, the barycenter's refusal names them all.
            BuresWasserstein.barycenter().withShrinkage(shrinkage).model(sample);
            throw first;
        }
    }

    private HermitianMatrix checked(ParameterSpace<HermitianMatrix> space, HermitianMatrix matrix) {
        HermitianMatrix shrunk = shrunk(space, matrix);
        try {
            MatrixFunctions.log(shrunk.withPrecision(matrix.precision()));
            return shrunk;
        } catch (InvalidInputException notDefinite) {
            throw notDefinite.withRemedies(
                    new Remedy.SetOption("shrinkage", "0.01", "to regularise all the matrices"),
                    new Remedy.Action("leave out one channel after average referencing"));
        }
    }

    @Override
    public Optional<String> estimateName() {
        return Optional.of("affine-invariant mean");
    }

    @Override
    public Optional<String> distanceName() {
        return Optional.of("affine-invariant");
    }

    @Override
    public List<Fact> facts(Sample<HermitianMatrix> sample, HermitianMatrix estimate) {
        return List.of(Fact.of("trace", estimate.trace()));
    }

    @Override
    public Optional<ObservedEntries> observed(Sample<HermitianMatrix> sample) {
        return Optional.of(MatrixFunctions.observed(sample));
    }
}
