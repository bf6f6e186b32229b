package org.baryboot.estimation;

import com.google.inject.AbstractModule;
import com.google.inject.Key;
import com.google.inject.Scopes;
import com.google.inject.TypeLiteral;
import com.google.inject.multibindings.Multibinder;
import com.google.inject.multibindings.OptionalBinder;
import java.util.Objects;
import java.util.Set;
import org.baryboot.api.Provider;
import org.baryboot.api.ReplicateRunner;

/**
 * Binds {@link Catalog} and {@link ReplicateRunner} for an application that uses Guice, which it must bring itself. A
 * host adds plugins, or replaces the runner, from a module of its own:
 *
 * <pre>{@code
 * Multibinder.newSetBinder(binder(), org.baryboot.api.Provider.class).addBinding().to(MyProvider.class);
 * OptionalBinder.newOptionalBinder(binder(), ReplicateRunner.class).setBinding().to(MyRunner.class);
 * }</pre>
 */
@SuppressWarnings("exports") // Passing Guice on transitively would make every user of the library compile against it.
public final class CatalogModule extends AbstractModule {
    private final Catalog base;

    /** Creates the module that adds the host's providers to a catalog, such as {@link Catalog#load()}. */
    public CatalogModule(Catalog base) {
        this.base = Objects.requireNonNull(base);
    }

    @Override
    protected void configure() {
        Multibinder.newSetBinder(binder(), Provider.class);
        var bound = getProvider(Key.get(new TypeLiteral<Set<Provider>>() {}));
        // No annotated methods, so this package need not be open to Guice on the module path.
        bind(Catalog.class).toProvider(() -> base.with(bound.get())).in(Scopes.SINGLETON);
        OptionalBinder.newOptionalBinder(binder(), ReplicateRunner.class)
                .setDefault()
                .toInstance(new ThreadedRunner());
    }
}
