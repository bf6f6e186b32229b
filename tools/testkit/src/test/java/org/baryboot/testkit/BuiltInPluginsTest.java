package org.baryboot.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicContainer.dynamicContainer;

import java.util.Map;
import java.util.stream.Stream;
import org.baryboot.api.EstimatorProvider;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.Option;
import org.baryboot.api.OptionValues;
import org.baryboot.api.Provider;
import org.baryboot.api.Sample;
import org.baryboot.estimation.Catalog;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** Whatever the service loader finds passes through the kit, so a new built-in plugin cannot be forgotten. */
class BuiltInPluginsTest {
    private static final Catalog CATALOG = Catalog.load();
    private static final OptionValues UNUSUAL = new OptionValues(Map.of(
            "probability",
            "0.8",
            "huber-k",
            "2",
            "huber-scale",
            "0.3",
            "shrinkage",
            "0.1",
            "shape",
            "0.5",
            "subsample-size",
            "150"));

    private static Stream<OptionValues> settings(Provider provider) {
        boolean hasOptions = provider.options().stream().map(Option::name).anyMatch(UNUSUAL.text()::containsKey);
        return hasOptions ? Stream.of(OptionValues.none(), UNUSUAL) : Stream.of(OptionValues.none());
    }

    @Test
    void everyModuleContributes() {
        assertThat(CATALOG.estimators()).extracting(Provider::name).contains("huber", "log-euclidean");
        assertThat(CATALOG.estimators()).hasSizeGreaterThanOrEqualTo(13);
        assertThat(CATALOG.schemes()).hasSizeGreaterThanOrEqualTo(11);
    }

    @TestFactory
    Stream<DynamicNode> estimators() {
        return CATALOG.estimators().stream().flatMap(BuiltInPluginsTest::contracts);
    }

    private static <X> Stream<DynamicNode> contracts(EstimatorProvider<X> provider) {
        Class<X> type = provider.observationType();
        Stream<Sample<X>> samples = type == HermitianMatrix.class
                ? Stream.of(Samples.of(type), Samples.complex().map(type::cast))
                : Stream.of(Samples.of(type));
        return samples.flatMap(sample -> settings(provider)
                .map(options -> dynamicContainer(
                        provider.name() + " of " + type.getSimpleName(),
                        new EstimatorContract<>(provider, options, sample) {}.contract())));
    }

    @TestFactory
    Stream<DynamicNode> schemes() {
        return CATALOG.schemes().stream()
                .flatMap(provider -> settings(provider)
                        .map(options -> dynamicContainer(
                                provider.name(), new SchemeContract(provider, options) {}.contract())));
    }
}
