package org.baryboot.estimation.weights;

import java.util.Optional;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.Sample;
import org.baryboot.api.WeightScheme;
import org.baryboot.estimation.design.ResamplingUnits;

/** Replicate weights drawn from a scheme. */
public record SchemeSource(WeightScheme scheme) implements WeightSource {
    @Override
    public Weights on(Sample<?> sample, ResamplingUnits units, long seed) {
        if (isSerial()) {
            requireConsecutiveClusters(sample, units);
        }
        return new SchemeWeights(scheme, sample, units, seed);
    }

    @Override
    public Optional<String> objectionToIndependence() {
        return isSerial()
                ? Optional.of("it treats the observations as independent and would ignore the block scheme")
                : Optional.empty();
    }

    @Override
    public boolean isSerial() {
        return !scheme.isExchangeable();
    }

    private static void requireConsecutiveClusters(Sample<?> sample, ResamplingUnits units) {
        int previous = -1;
        for (int i = 0; i < sample.size(); i++) {
            int unit = units.unitOf(i);
            if (unit < 0) {
                continue;
            }
            if (unit != previous && units.firstObservation(unit) != i) {
                throw new InvalidInputException("A block scheme takes clusters in their order, but "
                        + units.name(sample, unit) + " returns at " + sample.name(i) + " after another. Put each"
                        + " cluster's observations together, or use a scheme without blocks.");
            }
            previous = unit;
        }
    }
}
