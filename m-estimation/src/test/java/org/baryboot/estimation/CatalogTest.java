package org.baryboot.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.inject.Guice;
import com.google.inject.Injector;
import com.google.inject.multibindings.Multibinder;
import com.google.inject.multibindings.OptionalBinder;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.OptionValues;
import org.baryboot.api.Provider;
import org.baryboot.api.ReplicateRunner;
import org.baryboot.api.Row;
import org.baryboot.api.SchemeProvider;
import org.baryboot.api.WeightScheme;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CatalogTest {
    @TempDir
    Path folder;

    /** A third party's scheme. */
    public static class Flat implements SchemeProvider {
        @Override
        public String name() {
            return "flat";
        }

        @Override
        public String description() {
            return "Gives every observation the weight 1.";
        }

        @Override
        public WeightScheme create(OptionValues options) {
            return (weights, random) -> Arrays.fill(weights, 1);
        }
    }

    /** Takes a name that is in use. */
    public static final class Impostor extends Flat {
        @Override
        public String name() {
            return "poisson";
        }
    }

    /** Cannot be created. */
    public static final class Crashing extends Flat {
        public Crashing() {
            throw new IllegalStateException("no licence file");
        }
    }

    private URLClassLoader jarDeclaring(String provider) throws IOException {
        Path jar = folder.resolve("third-party.jar");
        try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar))) {
            out.putNextEntry(new JarEntry("META-INF/services/" + SchemeProvider.class.getName()));
            out.write(provider.getBytes(StandardCharsets.UTF_8));
        }
        return new URLClassLoader(new URL[] {jar.toUri().toURL()}, getClass().getClassLoader());
    }

    @Test
    void aJarAddsItsPlugins() throws IOException {
        try (URLClassLoader loader = jarDeclaring(Flat.class.getName())) {
            assertThat(Catalog.load(loader).schemes())
                    .extracting(Provider::name)
                    .contains("flat", "poisson")
                    .isSorted();
        }
        assertThat(Catalog.load().schemes()).extracting(Provider::name).doesNotContain("flat");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "org.baryboot.estimation.CatalogTest$Crashing",
                "no.such.Provider",
                "org.baryboot.estimation.CatalogTest"
            })
    void aBrokenProviderNamesItsJar(String provider) throws IOException {
        try (URLClassLoader loader = jarDeclaring(provider)) {
            assertThatThrownBy(() -> Catalog.load(loader))
                    .isInstanceOf(InvalidInputException.class)
                    .hasMessageContainingAll(provider, "third-party.jar");
        }
    }

    @Test
    void aDuplicateNameSaysWhereBothComeFrom() {
        assertThatThrownBy(() -> Catalog.load().with(List.of(new Impostor())))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll("'poisson'", "Impostor", "test-classes", "bootstrap-schemes");
    }

    @Test
    void anUnknownNameOrOptionListsTheKnownOnes() {
        Catalog catalog = Catalog.load();
        Fixtures.assertRefused(() -> catalog.scheme("poison", OptionValues.none()), "poisson");
        Fixtures.assertRefused(() -> catalog.estimator("logistic", Row.class, OptionValues.none()), "geometric-median");
        Fixtures.assertRefused(() -> catalog.scheme("gamma", new OptionValues(Map.of("form", "2"))), "it takes shape");
        Fixtures.assertRefused(() -> catalog.scheme("gamma", new OptionValues(Map.of("shape", "wide"))), "not 'wide'");
    }

    @Test
    void aHostBindsPluginsAndARunnerThroughGuice() {
        ReplicateRunner runner = new ThreadedRunner(3);
        Injector injector = Guice.createInjector(new CatalogModule(Catalog.load()), binder -> {
            Multibinder.newSetBinder(binder, Provider.class).addBinding().toInstance(new Flat());
            OptionalBinder.newOptionalBinder(binder, ReplicateRunner.class)
                    .setBinding()
                    .toInstance(runner);
        });
        assertThat(injector.getInstance(Catalog.class).schemes())
                .extracting(Provider::name)
                .contains("flat", "poisson");
        assertThat(injector.getInstance(ReplicateRunner.class)).isSameAs(runner);
    }
}
