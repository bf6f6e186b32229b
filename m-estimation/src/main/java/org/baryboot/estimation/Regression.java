package org.baryboot.estimation;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.NumericalException;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.Sample;
import org.baryboot.api.description.MatrixValued;
import org.baryboot.api.internal.text.Words;
import org.baryboot.estimation.design.ResamplingUnits;
import org.baryboot.estimation.diagnosis.FoldedTangents;
import org.baryboot.estimation.diagnosis.NeighbourCorrelation;
import org.baryboot.estimation.fit.Attempt;
import org.baryboot.estimation.fit.FittedModel;
import org.baryboot.estimation.fit.Lazy;
import org.baryboot.estimation.lifted.ExactEffects;
import org.baryboot.estimation.linear.TermDesign;
import org.baryboot.estimation.regression.FirstOrderCheck;
import org.baryboot.estimation.regression.FittedMeans;
import org.baryboot.estimation.regression.Hypothesis;
import org.baryboot.estimation.regression.LinearModel;
import org.baryboot.estimation.regression.NetworkCurves;
import org.baryboot.estimation.regression.PredictionWeights;
import org.baryboot.estimation.regression.Term;
import org.baryboot.estimation.term.DistanceFindings;
import org.baryboot.estimation.term.DistanceJob;
import org.baryboot.estimation.term.ObservedResponses;
import org.baryboot.estimation.term.Responses;
import org.baryboot.estimation.term.Tangents;
import org.baryboot.estimation.term.TermFindings;
import org.baryboot.estimation.term.TermJob;

/**
 * How observations change with covariates. Matrices and graphs are first regressed as they were {@linkplain
 * TermTest#observed observed}. The estimate is tested by the least-squares regression of the tangent vectors at the pooled
 * estimate, which for a Fréchet mean is Fréchet regression to first order. Where the parameter is a plain vector, θ(z) = θ₀ +
 * Bz is instead fitted as an M-estimator of its own; {@link TermTest#isFirstOrder} tells which was done.
 *
 * <pre>{@code
 * Regression<P> study = bootstrap.regress(estimator, sample, Covariates.of(table).testing("age").adjustingFor("sex"));
 * double links = study.test("age").observed().orElseThrow().pValue();
 * double estimate = study.test("age").overallPValue();
 * }</pre>
 *
 * @param <P> the parameter
 */
public final class Regression<P> {
    /**
     * The mean at given covariates: the estimate under the signed weights that least squares gives to that row of the design.
     * Where θ(z) = θ₀ + Bz was fitted, it is that.
     *
     * @param <P> the parameter
     */
    public static final class Prediction<P> {
        private final Map<String, String> at;
        private final P estimate;
        private final Fit<P> fit;
        private final List<String> warnings;

        private Prediction(Map<String, String> at, P estimate, Fit<P> fit, List<String> warnings) {
            this.at = Collections.unmodifiableMap(new LinkedHashMap<>(at));
            this.estimate = estimate;
            this.fit = fit;
            this.warnings = List.copyOf(warnings);
        }

        /** Returns the covariates that were set, in their order. */
        public Map<String, String> at() {
            return at;
        }

        /** Returns the mean there. */
        public P estimate() {
            return estimate;
        }

        /** Returns its entries, which are named as those of the pooled fit. */
        public double[] entries() {
            return fit.space().entries(estimate).clone();
        }

        /** Returns it as a matrix or graph, if it is one. */
        public Optional<MatrixValued> matrix() {
            return fit.matrix(estimate);
        }

        /** Returns why it is an extrapolation, if it is one. */
        public List<String> warnings() {
            return warnings;
        }
    }

    /** All of a regression but its fit. */
    record Setup(
            Covariates covariates,
            LinearModel model,
            Optional<ObservedResponses<?>> observed,
            OptionalInt blockLength,
            List<String> warnings) {}

    private final Bootstrap settings;
    private final Setup setup;
    private final Attempt<Tangents> tangents;
    private final Attempt<Fit<P>> fit;
    private final LinearModel model;
    private final Attempt<ExactEffects<P>> exact;
    private final Lazy<List<NetworkCurves>> curves = new Lazy<>(this::findCurves);
    private final List<Supplier<List<String>>> cautions = new ArrayList<>();
    private final List<TermTest> tests = new ArrayList<>();
    private final Duration replicateTime;
    private final Lazy<List<String>> warnings = new Lazy<>(this::findWarnings);

    Regression(Bootstrap settings, Attempt<Fit<P>> fit, Setup setup) {
        long start = System.nanoTime();
        this.settings = settings;
        this.fit = fit;
        this.setup = setup;
        model = setup.model();
        Optional<ObservedResponses<?>> observed = setup.observed();
        fit.value().ifPresent(fitted -> settings.localisation().check(fitted.layout()));
        tangents = fit.map(fitted -> new Tangents(fitted.fitted().shipped(), observed));
        Lazy<List<String>> names = new Lazy<>(() -> List.copyOf(fit().space().entryNames()));
        exact = fit.map(fitted -> new ExactEffects<>(
                fitted.fitted(), model.tested().get(0).design(), observed.map(ObservedResponses::offered)));
        boolean locatesAtOnce = settings.locatesEstimate() || observed.isEmpty();
        List<Supplier<TermTest>> pending = new ArrayList<>();
        for (Hypothesis term : model.tested()) {
            TermDesign design = term.design();
            Attempt<ExactEffects.Outcome> outcome =
                    exact.map(effects -> effects.test(design, settings.schedule(), settings.seed(), true));
            Lazy<TermFindings> located = new Lazy<>(() -> outcome.get()
                    .findings()
                    .orElseGet(() -> new TermJob(tangents.get(), design, settings.localisation(), settings.seed())
                            .run(settings.schedule(), true)));
            BooleanSupplier isFirstOrder =
                    () -> outcome.get().findings().isEmpty() && !exact.get().isLinear();
            cautions.add(() -> locatesAtOnce && isFirstOrder.getAsBoolean()
                    ? new FirstOrderCheck<>(fit().fitted(), term, located.get())
                            .warnings(outcome.get().failure())
                    : List.of());
            Lazy<DistanceFindings> distance = new Lazy<>(() -> locatesAtOnce
                    ? located.get().distance()
                    : new DistanceJob(tangents.get(), design, settings.seed()).run(settings.schedule()));
            fit.value().ifPresent(fitted -> distance.get());
            // In a checkpoint, the draws of the observed entries come after all those of the estimate.
            pending.add(() -> new TermTest(
                    term,
                    model,
                    distance,
                    located,
                    names,
                    isFirstOrder,
                    observed.map(responses -> new ObservedTest(
                            responses,
                            design,
                            term.effects(),
                            Optional.of(setup.covariates().study(model, term)),
                            settings))));
        }
        pending.forEach(test -> tests.add(test.get()));
        replicateTime = Duration.ofNanos(System.nanoTime() - start);
    }

    /** Returns a fit that has tangent vectors. */
    static <P> Fit<P> checked(Fit<P> fit) {
        if (!fit.hasInfluence()) {
            throw new InvalidInputException(
                    "This estimator has no Hessian, and so no influence values to regress on covariates. Choose a smooth one, such as the mean or Huber's location.");
        }
        return fit;
    }

    /**
     * Returns why there is no estimate, as for indefinite matrices: an {@link InvalidInputException} or a {@link
     * NumericalException}. Only the {@linkplain TermTest#observed observed entries} were then tested, and every method that
     * needs the estimate throws this.
     */
    public Optional<RuntimeException> obstacle() {
        return fit.obstacle();
    }

    /** Returns the fit of all observations, at which the tangent vectors are taken. */
    public Fit<P> fit() {
        return fit.get();
    }

    /** Returns the observations, with their weights and clusters. */
    public Sample<?> sample() {
        return model.sample();
    }

    /** Returns the names of all terms: the tested ones, those named to adjust for, and any lower terms of products. */
    public List<String> terms() {
        return model.terms().stream().map(Term::name).toList();
    }

    /** Returns the {@link #terms} that no test is about. */
    public List<String> adjusted() {
        return model.terms().stream()
                .filter(term ->
                        model.tested().stream().noneMatch(test -> test.terms().contains(term)))
                .map(Term::name)
                .toList();
    }

    /** Returns the least number of consecutive observations that count as one cluster, if the covariates are in blocks. */
    public OptionalInt blockLength() {
        return setup.blockLength();
    }

    /**
     * Returns for each test a p-value that holds over all of them: the chance of any false finding among the terms is at
     * most the level. It is that of the {@linkplain TermTest#observed observed links} where there are any, and else the
     * estimate's overall one.
     */
    public Map<String, Double> familyPValues() {
        List<TermFindings> all = tests.stream().map(TermTest::headline).toList();
        Map<String, Double> adjusted = new LinkedHashMap<>();
        tests.forEach(test -> adjusted.put(test.name(), test.headline().familyPValue(all)));
        return Collections.unmodifiableMap(adjusted);
    }

    /** Returns the test of each tested term, and then of each contrast. They are not adjusted for there being several. */
    public List<TermTest> tests() {
        return List.copyOf(tests);
    }

    /** Returns the estimate's overall p-value for each tested term, in their order. */
    public Map<String, Double> overallPValues() {
        Map<String, Double> all = new LinkedHashMap<>();
        tests.forEach(test -> all.put(test.name(), test.overallPValue()));
        return Collections.unmodifiableMap(all);
    }

    /** Returns the test of one term. */
    public TermTest test(String term) {
        return tests.stream()
                .filter(test -> test.name().equals(term))
                .findFirst()
                .orElseThrow(() -> new InvalidInputException("The term '" + term + "' was not tested. Choose from: "
                        + Words.list(tests.stream().map(TermTest::name).toList(), "or") + "."));
    }

    /**
     * Computes the mean at given covariates. Those without a value keep their distribution in the sample.
     *
     * @param at a number or a level, as text, by the name of its column
     * @throws NumericalException if the weights have no mean, as far outside the data
     */
    public Prediction<P> predict(Map<String, String> at) {
        PredictionWeights weights = new PredictionWeights(model, at);
        P estimate = exact.get()
                .predict(weights.weights())
                .or(() -> fit().fitted().solveSigned(weights.weights()))
                .orElseThrow(
                        () -> new InvalidInputException(
                                "This estimator takes no negative weights, which a prediction needs; its solution must override solveSigned."));
        return new Prediction<>(at, estimate, fit(), weights.warnings());
    }

    /**
     * Computes the mean of each observed entry at given covariates, with limits that hold for all entries at once. Without
     * observed entries they are those of the estimate if that is a plain mean, and else there are none.
     *
     * @param at as for {@link #predict}
     */
    public List<Interval> limitsAt(Map<String, String> at, double level) {
        PredictionWeights.check(model, at);
        ParallelLoop loop = settings.runner().loop();
        return linearResponses()
                .map(responses -> Effect.limits(
                        new FittedMeans(
                                        model,
                                        List.of(at),
                                        responses.entries(loop),
                                        responses.centre(loop),
                                        settings.schedule(),
                                        settings.seed())
                                .at(0),
                        1,
                        setup.observed()
                                .map(observed -> observed.offered().layout().entryNames())
                                .orElseGet(() -> fit().space().entryNames()),
                        level))
                .orElse(List.of());
    }

    private Optional<Responses> linearResponses() {
        return setup.observed()
                .<Responses>map(observed -> observed)
                .or(() -> tangents.value().filter(vectors -> exact.get().isLinear()));
    }

    /**
     * Computes how the mean observed link within each {@linkplain Bootstrap#withNetworks network}, or without networks the mean
     * of all links, runs along each numeric column that is tested. The bands hold for all places and networks of one column at
     * once. There are none without observed entries.
     */
    public List<Curve> curves(double level) {
        return curves.get().stream()
                .flatMap(along -> Curve.of(along, level).stream())
                .toList();
    }

    private List<NetworkCurves> findCurves() {
        return setup.observed()
                .map(observed ->
                        NetworkCurves.of(model, observed, settings.networks(), settings.schedule(), settings.seed()))
                .orElse(List.of());
    }

    /** Returns the settings, seed included. Running them again gives this result again. */
    public Bootstrap settings() {
        return settings;
    }

    /** Returns the time of all the work after the fit. */
    public Duration replicateTime() {
        return replicateTime;
    }

    /**
     * Returns all reasons for caution, in whole sentences: the design's, the estimator's and the diagnostics'. If
     * the estimate's effects are {@linkplain TermTest#isFirstOrder first-order} and were {@linkplain
     * Bootstrap#withEstimateEffects computed at once}, the first call checks each term's clearest one by two exact fits.
     */
    public List<String> warnings() {
        return warnings.get();
    }

    private List<String> findWarnings() {
        return Stream.of(
                        model.warnings(),
                        setup.warnings(),
                        fit.value().map(this::warningsOf).orElse(List.of()))
                .flatMap(List::stream)
                .toList();
    }

    private List<String> warningsOf(Fit<P> fit) {
        List<String> all = new ArrayList<>(fit.warnings());
        cautions.forEach(caution -> all.addAll(caution.get()));
        all.addAll(fit.diagnostics().warningsButDependence());
        // A sample that is sorted by a covariate has similar neighbours only until that is fitted.
        if (setup.blockLength().isEmpty() && fit.diagnostics().suspectsDependence()) {
            FittedModel<P> fitted = fit.fitted();
            double[][] residuals = model.tested()
                    .get(0)
                    .design()
                    .clusterResiduals(FoldedTangents.of(fitted).orElseGet(() -> fitted.inMetric(fitted.tangents())));
            NeighbourCorrelation.warning(
                            residuals, ResamplingUnits.noun(fitted.sample()), "regress them in blocks of time")
                    .ifPresent(all::add);
        }
        return all;
    }
}
