package org.baryboot.testkit;

import java.util.Objects;
import java.util.stream.Stream;
import org.baryboot.api.EstimatorProvider;
import org.baryboot.api.OptionValues;
import org.baryboot.api.Sample;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * What every estimator plugin must satisfy: its derivatives and influence values agree with finite differences, its
 * estimate minimises its loss or solves its equations, weights act as repeated observations, its standard errors are
 * the same in every form that it could be written in, and replicates are reproducible.
 *
 * @param <X> one observation
 */
public abstract class EstimatorContract<X> {
    private final EstimatorProvider<X> provider;
    private final OptionValues options;
    private final Sample<X> sample;

    /**
     * Tests an estimator with its default options.
     *
     * @param sample ordinary data without weights, clusters or strata; some dozens of observations, so that the estimate
     *     still exists when a quarter of them are left out
     */
    protected EstimatorContract(EstimatorProvider<X> provider, Sample<X> sample) {
        this(provider, OptionValues.none(), sample);
    }

    /** Tests an estimator with these option values. */
    protected EstimatorContract(EstimatorProvider<X> provider, OptionValues options, Sample<X> sample) {
        this.provider = Objects.requireNonNull(provider);
        this.options = Objects.requireNonNull(options);
        this.sample = Sample.of(sample.observations());
    }

    /** Returns the checks that apply to this estimator. JUnit calls it. */
    @TestFactory
    public final Stream<DynamicTest> contract() {
        return Stream.concat(
                ProviderChecks.of(provider, EstimatorProvider.class),
                new EstimatorChecks<>(provider.create(options), sample).all());
    }
}
