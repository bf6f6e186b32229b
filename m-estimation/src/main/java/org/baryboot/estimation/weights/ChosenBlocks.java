package org.baryboot.estimation.weights;

import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntSupplier;
import org.baryboot.api.Sample;
import org.baryboot.api.WeightScheme;
import org.baryboot.estimation.design.ResamplingUnits;
import org.baryboot.estimation.design.TimeBlocks;

/** A block scheme whose length the sample is still to choose. It is settled before any job is made, so it never travels. */
public final class ChosenBlocks implements WeightSource {
    private final transient IntFunction<WeightScheme> schemes;

    public ChosenBlocks(IntFunction<WeightScheme> schemes) {
        this.schemes = schemes;
    }

    @Override
    public Weights on(Sample<?> sample, ResamplingUnits units, long seed) {
        return settledFor(sample, () -> 1).on(sample, units, seed);
    }

    @Override
    public Dependence dependence() {
        return Dependence.BLOCKS;
    }

    @Override
    public Optional<WeightScheme> scheme() {
        return Optional.of(schemes.apply(1));
    }

    @Override
    public WeightSource settledFor(Sample<?> design, IntSupplier neededLength) {
        int units = ResamplingUnits.of(design).smallestStratum();
        int needed = neededLength.getAsInt();
        int length = TimeBlocks.chosen(needed, units);
        return new SchemeSource(schemes.apply(length), Dependence.BLOCKS, TimeBlocks.widening(length, needed, units))
                .settledFor(design, neededLength);
    }
}
