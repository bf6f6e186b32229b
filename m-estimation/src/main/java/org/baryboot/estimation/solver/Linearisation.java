package org.baryboot.estimation.solver;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.baryboot.api.LinearOperator;
import org.baryboot.api.Model;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.Sample;
import org.baryboot.api.internal.math.Vectors;

/** A model to first order around the centre of a chart, whichever derivatives it has. */
public final class Linearisation<P, X> {
    private final WeightedLoss<P, X> loss;
    private final Function<double[], IntFunction<double[]>> scores;
    private final UnaryOperator<double[]> step;
    private final double[][] steps;

    /**
     * @param scores gives each observation's score at a place of the chart
     * @param step turns a score into Newton's step, by the mean derivative at the centre
     * @param steps a basis of the chart that suits differences, along which a loss's scores are its slopes; none if the mean derivative is not dense
     */
    Linearisation(
            WeightedLoss<P, X> loss,
            Function<double[], IntFunction<double[]>> scores,
            UnaryOperator<double[]> step,
            double[][] steps) {
        this.loss = loss;
        this.scores = scores;
        this.step = step;
        this.steps = steps;
    }

    /** Linearises a smooth model at the coordinates of its estimate. */
    public static <P, X> Linearisation<P, X> at(Model<P, X> model, Sample<X> sample, double[] coordinates) {
        return at(WeightedLoss.of(model, sample, sample.weights()), coordinates);
    }

    static <P, X> Linearisation<P, X> at(WeightedLoss<P, X> loss, double[] coordinates) {
        return loss.model().hasLoss()
                ? new ModelObjective<>(loss).linearise(coordinates)
                : RootSearch.linearise(loss, coordinates);
    }

    WeightedLoss<P, X> loss() {
        return loss;
    }

    /** Returns Newton's step from a place, for some weights. */
    double[] step(WeightedLoss<P, X> weighted, double[] place) {
        return step.apply(weighted.scores(scores.apply(place)).mean);
    }

    /** Returns whether a step costs little beside a pass over the observations. */
    boolean isDense() {
        return steps.length > 0;
    }

    /** Returns the influence values as steps of the chart; zeros for an observation without weight. */
    double[][] influence(ParallelLoop loop) {
        IntFunction<double[]> atCentre = scores.apply(loss.chart().centre());
        double[][] rows = new double[loss.size()][];
        loop.forEach(
                rows.length,
                i -> rows[i] = loss.hasWeight(i) ? step.apply(atCentre.apply(i)) : new double[loss.dimension()]);
        return rows;
    }

    double[][] influenceInCoordinates(ParallelLoop loop) {
        return Arrays.stream(influence(loop)).map(loss.chart()::direction).toArray(double[][]::new);
    }

    /** Returns the basis in which single observations' derivatives are given, as directions in coordinates. */
    public double[][] basis() {
        return Arrays.stream(steps).map(loss.chart()::direction).toArray(double[][]::new);
    }

    /** Returns what writes a direction in coordinates in the {@link #basis}. */
    public UnaryOperator<double[]> inBasis() {
        UnaryOperator<double[]> inChart =
                loss.chart().gradientsAt(loss.chart().point(loss.chart().centre()));
        return inChart.andThen(inSteps())::apply;
    }

    private UnaryOperator<double[]> inSteps() {
        Jacobian basis = new Jacobian(steps, 0);
        return direction -> Vectors.times(-1, basis.step(direction));
    }

    /** Returns for each observation F⁻¹H, for its own derivative H and their mean F. Row k is the image of direction k. */
    public IntFunction<double[][]> relativeCurvatures() {
        IntFunction<double[][]> changes = scoreChanges();
        UnaryOperator<double[]> inSteps = inSteps();
        return i -> Arrays.stream(changes.apply(i))
                .map(change -> Vectors.times(-1, inSteps.apply(step.apply(change))))
                .toArray(double[][]::new);
    }

    /** Returns each observation's Hessian, or the Jacobian of its equations, along each pair of directions. */
    public IntFunction<double[][]> hessians() {
        IntFunction<double[][]> changes = scoreChanges();
        return loss.model().hasLoss()
                ? changes
                : i -> Arrays.stream(changes.apply(i))
                        .map(change -> Differences.along(steps, change))
                        .toArray(double[][]::new);
    }

    /** Returns the diagonal of the mean of the {@link #hessians}. */
    public double[] meanDiagonal() {
        return Curvature.diagonalOf(Differences.hessian(loss, loss.chart().centre(), steps));
    }

    /** Returns the relative error that the {@link #hessians} may have. */
    public double accuracy() {
        return Differences.accuracy(loss.model());
    }

    private IntFunction<double[][]> scoreChanges() {
        double[] centre = loss.chart().centre();
        if (loss.hasHessian() && loss.hasGradient()) {
            IntFunction<LinearOperator> hessians = loss.hessians(centre);
            return i -> Arrays.stream(steps).map(hessians.apply(i)::apply).toArray(double[][]::new);
        }
        List<IntFunction<double[]>> changes =
                Arrays.stream(steps).map(direction -> change(centre, direction)).toList();
        return i -> changes.stream().map(change -> change.apply(i)).toArray(double[][]::new);
    }

    private IntFunction<double[]> change(double[] centre, double[] direction) {
        IntFunction<double[]> ahead = scores.apply(Vectors.plus(centre, 0.5, direction));
        IntFunction<double[]> behind = scores.apply(Vectors.plus(centre, -0.5, direction));
        return i -> Vectors.minus(ahead.apply(i), behind.apply(i));
    }
}
