package org.baryboot.testkit;

import java.util.Objects;
import java.util.stream.Stream;
import org.baryboot.api.OptionValues;
import org.baryboot.api.SchemeProvider;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * What every scheme plugin must satisfy: its weights are valid and reproducible, have the moments and the chance of all
 * zeros that it states, and give confidence sets that cover a mean. The scheme must accept 200 observations. One that draws by
 * labels gets those of 10 rows by 20 columns.
 */
public abstract class SchemeContract {
    private final SchemeProvider provider;
    private final OptionValues options;

    /** Tests a scheme with its default options. */
    protected SchemeContract(SchemeProvider provider) {
        this(provider, OptionValues.none());
    }

    /** Tests a scheme with these option values. */
    protected SchemeContract(SchemeProvider provider, OptionValues options) {
        this.provider = Objects.requireNonNull(provider);
        this.options = Objects.requireNonNull(options);
    }

    /** Returns the checks that apply to this scheme. JUnit calls it. */
    @TestFactory
    public final Stream<DynamicTest> contract() {
        return Stream.concat(
                ProviderChecks.of(provider, SchemeProvider.class), new SchemeChecks(provider.create(options)).all());
    }
}
