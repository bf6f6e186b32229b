package org.baryboot.estimation.replicate;

import java.util.function.Supplier;
import org.baryboot.api.Sample;
import org.baryboot.estimation.design.ResamplingUnits;
import org.baryboot.estimation.math.Rows;
import org.baryboot.estimation.weights.Multipliers;
import org.baryboot.estimation.weights.WeightSource;

/** The methods linear and asymptotic: a replicate moves an estimate by Σ uₖ · rowsₖ, for random factors u. */
@SuppressWarnings("ArrayRecordComponent") // Internal, and never compared.
public record LinearReplicates(double[][] rows, Supplier<Multipliers> multipliers) {
    /** Takes one influence value for each observation, and only reads them. */
    public static LinearReplicates of(Plan plan, Sample<?> sample, ResamplingUnits units, double[][] influence) {
        if (plan.kind() == ReplicateKind.LINEAR) {
            WeightSource.Weights law = plan.weights(sample, units);
            return new LinearReplicates(influence, () -> Multipliers.linear(law, units));
        }
        // A Gaussian sum depends on its rows only through their covariance, so a million rows become a few.
        return new LinearReplicates(
                Rows.thinned(units.correctedContributions(influence)), () -> Multipliers.gaussian(plan.seed()));
    }
}
