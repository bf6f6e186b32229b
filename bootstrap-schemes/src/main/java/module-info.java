import org.baryboot.api.SchemeProvider;
import org.baryboot.schemes.provider.BuiltInScheme;
import org.jspecify.annotations.NullMarked;

/** Weight and resampling schemes, as plugins. */
@NullMarked
module org.baryboot.schemes {
    requires transitive org.baryboot.api;
    requires org.apache.commons.rng.api;
    requires org.apache.commons.rng.sampling;

    exports org.baryboot.schemes;

    provides SchemeProvider with
            BuiltInScheme.Poisson,
            BuiltInScheme.Exponential,
            BuiltInScheme.Bernoulli,
            BuiltInScheme.Multinomial,
            BuiltInScheme.Bayesian,
            BuiltInScheme.Gamma,
            BuiltInScheme.MOutOfN,
            BuiltInScheme.Subsampling,
            BuiltInScheme.Jackknife,
            BuiltInScheme.MovingBlock,
            BuiltInScheme.Stationary;
}
