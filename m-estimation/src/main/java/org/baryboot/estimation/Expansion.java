package org.baryboot.estimation;

import java.util.function.Supplier;
import org.baryboot.api.Sample;

/** The methods linear and asymptotic: a replicate moves an estimate by Σ uₖ · rowsₖ, for random factors u. */
@SuppressWarnings("ArrayRecordComponent") // Internal, and never compared.
record Expansion(double[][] rows, Supplier<Multipliers> multipliers) {
    /** Takes one influence value for each observation, and only reads them. */
    static Expansion of(Plan plan, Sample<?> sample, Units units, double[][] influence) {
        if (plan.method() == Method.LINEAR) {
            Resampling.Weights law = plan.weights(sample, units);
            return new Expansion(influence, () -> Multipliers.linear(law, units));
        }
        // A Gaussian sum depends on its rows only through their covariance, so a million rows become a few.
        return new Expansion(Rows.thinned(units.contributions(influence)), () -> Multipliers.gaussian(plan.seed()));
    }
}
