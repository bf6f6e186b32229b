package org.baryboot.estimation.fit;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.baryboot.api.Estimator;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.LinearOperator;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.ParameterSpace;
import org.baryboot.api.Refit;
import org.baryboot.api.Sample;
import org.baryboot.api.Solution;
import org.baryboot.api.description.Fact;
import org.baryboot.api.description.MatrixLayout;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.api.internal.plugins.Overrides;
import org.baryboot.estimation.design.ResamplingUnits;
import org.baryboot.estimation.math.Rows;
import org.jspecify.annotations.Nullable;

/**
 * The solution for one sample. Its influence values are computed on first use, and arrays are shared, not copied.
 *
 * @param <P> the parameter
 */
public final class FittedModel<P> {
    static final String SIGNLESS =
            "The loss is the same at the estimate and at its opposite, which the estimator's space takes for another point. Its sign means nothing; the estimator's author should use Spaces.axes.";

    private final CheckedModel<P, ?> model;
    private final Solution<P> solution;
    private final Duration time;
    private final Lazy<ResamplingUnits> units;
    private final Lazy<double[][]> influence;
    private final ModelKind<P> kind;
    private final Lazy<Optional<DesignLeverages>> designLeverages;
    private final Lazy<Leverages> leverages;
    private final Sample<?> sample;
    private final Lazy<LinearOperator> metric;
    private final Lazy<LinearOperator> entriesDerivative;

    /** The relative error allowed in the influence values; 0 for none. */
    private final double tolerance;

    /** This fit at each tolerance. All of them share the map. */
    private final Map<Double, FittedModel<P>> views;

    private final Lazy<Supplier<Refit<P>>> refits;

    private FittedModel(
            CheckedModel<P, ?> model,
            Solution<P> solution,
            Duration time,
            @Nullable FittedModel<P> origin,
            double tolerance,
            Sample<?> sample) {
        this.model = model;
        this.solution = solution;
        this.time = time;
        this.tolerance = tolerance;
        this.sample = sample;
        views = origin == null ? new ConcurrentHashMap<>() : origin.views;
        kind = origin == null ? new ModelKind<>(model, estimate()) : origin.kind;
        refits = new Lazy<>(() -> solution.prepareRefit(tolerance).orElseThrow());
        designLeverages = new Lazy<>(() -> kind.designLeverages(this));
        leverages = new Lazy<>(
                () -> designLeverages().map(Leverages.class::cast).orElseGet(() -> kind.otherLeverages(this)));
        SpaceSlopes<P> slopes = new SpaceSlopes<>(space(), estimate(), this::typicalErrors);
        metric = new Lazy<>(slopes::metric);
        entriesDerivative = new Lazy<>(slopes::entries);
        units = new Lazy<>(() -> ResamplingUnits.of(sample));
        influence = origin != null && origin.tolerance == tolerance
                ? origin.influence
                : new Lazy<>(() -> model.checkedInfluence(
                        tolerance == 0 ? solution.influence() : solution.influence(tolerance), sample.weights()));
    }

    public static <P, X> FittedModel<P> of(Estimator<P, X> estimator, Sample<X> sample, ParallelLoop loop) {
        return of(new Recipe.Plain<>(estimator, sample), loop);
    }

    static <P, X> FittedModel<P> of(Recipe<P, X> recipe, ParallelLoop loop) {
        long start = System.nanoTime();
        CheckedModel<P, X> model = new CheckedModel<>(recipe, loop);
        return new FittedModel<>(
                model, model.solve(), Duration.ofNanos(System.nanoTime() - start), null, 0, model.sample());
    }

    /** Returns this fit with influence values that are good to a tolerance. */
    public FittedModel<P> within(double allowed) {
        return allowed == tolerance
                ? this
                : views.computeIfAbsent(
                        allowed, key -> new FittedModel<>(model, solution, time, this, allowed, model.sample()));
    }

    /** Returns this fit with other clusters, for its standard errors alone. */
    public FittedModel<P> withClusters(List<String> labels) {
        return new FittedModel<>(model, solution, time, this, tolerance, sample.withClusters(labels));
    }

    public CheckedModel<P, ?> model() {
        return model;
    }

    double tolerance() {
        return tolerance;
    }

    private double[][] typicalErrors() {
        double[][] rows = hasInfluence() ? roughInfluence() : new double[0][];
        double[] weights = sample().weights();
        Arrays.setAll(rows, i -> Vectors.times(weights[i], rows[i]));
        return rows;
    }

    public P estimate() {
        return copyOf(solution.estimate());
    }

    /** An array is the one mutable parameter in common use. */
    private P copyOf(P point) {
        return point instanceof double[] ? space().point(space().coordinates(point)) : point;
    }

    public ParameterSpace<P> space() {
        return model.space();
    }

    public double[] entries() {
        return space().entries(estimate());
    }

    public Optional<MatrixLayout> layout() {
        Optional<MatrixLayout> layout = space().layout(estimate());
        if (layout.isPresent() && layout.get().entryCount() != entries().length) {
            throw new InvalidInputException(
                    "The estimator's layout has " + layout.get().entryCount() + " entries, but its estimate has "
                            + entries().length + "; correct ParameterSpace.layout.");
        }
        return layout;
    }

    public Optional<String> estimateName() {
        return model.recipe().estimator().estimateName();
    }

    public Optional<String> robustAlternative() {
        return model.recipe().estimator().robustAlternative();
    }

    public List<Fact> facts() {
        return model.facts(estimate());
    }

    public int size() {
        return model.sample().size();
    }

    public int iterations() {
        return solution.iterations();
    }

    public List<String> warnings() {
        Optional<String> unsigned = model.twin(estimate()).map(twin -> SIGNLESS);
        return Stream.concat(solution.warnings().stream(), unsigned.stream()).toList();
    }

    public Duration time() {
        return time;
    }

    public boolean hasInfluence() {
        return model.model().isSmooth() || solution.roughInfluence().isPresent();
    }

    public ParallelLoop loop() {
        return model.loop();
    }

    /** Returns the coordinates of a point that the estimator gave, which must be finite. */
    public double[] coordinates(P point) {
        return model.coordinates(point);
    }

    /** Returns √(Σ wᵢ ‖∇ℓ(θ̂, xᵢ)‖²), if the model has a gradient. */
    public OptionalDouble gradientSpread() {
        return model.gradientSpread(estimate());
    }

    public Sample<?> sample() {
        return sample;
    }

    public ResamplingUnits units() {
        return units.get();
    }

    public ShippedFit<P, ?> shipped() {
        return new ShippedFit<>(model.recipe(), this);
    }

    public Supplier<Refit<P>> refits(double allowed) {
        return within(allowed).refits.get();
    }

    /** Returns refits of which only the estimates are wanted. */
    public Supplier<Refit<P>> estimates(double allowed) {
        return solution.prepareEstimates(allowed).orElseThrow();
    }

    public double[][] influence() {
        return influence.get();
    }

    public double[][] roughInfluence() {
        return model.checkedInfluence(solution.roughInfluence(), sample().weights());
    }

    /** Returns the tangent vectors in a new array, whose rows must be replaced and not changed. */
    public double[][] tangents() {
        return model.checkedInfluence(solution.tangents(), sample().weights());
    }

    /** Returns what computes one tangent vector, as a new array, if the estimator can do that. They are its rough influence values too. */
    public Optional<IntFunction<double[]>> tangentsOnDemand() {
        double[] weights = sample.weights();
        return solution.tangentsOnDemand()
                .map(rows -> i -> weights[i] == 0
                        ? new double[space().dimension()]
                        : model.checkedRow(rows.apply(i), "tangent vector", i));
    }

    /** Returns the estimate for weights of either sign, if the estimator has one. */
    public Optional<P> solveSigned(double[] weights) {
        Optional<P> point = solution.solveSigned(weights);
        point.ifPresent(this::coordinates);
        return point;
    }

    /** Returns the distance from the estimate that is only rounding. */
    public double rounding() {
        double[] measured = inMetric(coordinates(estimate()));
        return Rows.ROUNDING * Math.sqrt(Vectors.dot(measured, measured));
    }

    public double[][] contributions() {
        return units().contributions(influence.get());
    }

    public Leverages leverages() {
        return leverages.get();
    }

    public boolean isRegression() {
        return kind.isRegression();
    }

    /** Returns the leverages, if they are those of a design. */
    public Optional<DesignLeverages> designLeverages() {
        return designLeverages.get();
    }

    /** Returns each observation's gradient at the estimate, if the model has one. */
    public Optional<double[][]> gradients() {
        return model.gradients(estimate());
    }

    /** Returns the coordinates that a linear step from the estimate reaches, along the space's own retraction if it has one. */
    public UnaryOperator<double[]> stepper() {
        P centre = estimate();
        double[] coordinates = coordinates(centre);
        return Overrides.has(space(), "move")
                ? step -> coordinates(space().move(centre, 1, step))
                : step -> Vectors.plus(coordinates, 1, step);
    }

    public LinearOperator metric() {
        return metric.get();
    }

    public double[][] inMetric(double[][] directions) {
        return images(this::inMetric, directions);
    }

    public double[] inMetric(double[] direction) {
        return image(metric.get(), direction);
    }

    /** Returns short rows whose inner products are those of the directions in the local metric. */
    public double[][] measured(double[][] directions) {
        return Rows.shortened(inMetric(directions), model.loop());
    }

    public double[][] inEntries(double[][] directions) {
        return images(this::inEntries, directions);
    }

    public double[] inEntries(double[] direction) {
        return image(entriesDerivative.get(), direction);
    }

    private static double[] image(LinearOperator operator, double[] direction) {
        return CheckedModel.checkedFinite(
                operator.apply(direction),
                "The local metric of the parameter space, or the derivative of its entries, is not finite.");
    }

    private double[][] images(UnaryOperator<double[]> image, double[][] rows) {
        return Rows.of(rows.length, k -> image.apply(rows[k]), loop());
    }
}
