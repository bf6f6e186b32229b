package org.baryboot.estimation.weights;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntSupplier;
import java.util.stream.Stream;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.NumericalException;
import org.baryboot.api.Sample;
import org.baryboot.api.WeightScheme;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.api.internal.plugins.Overrides;
import org.baryboot.estimation.catalog.PluginHandle;
import org.baryboot.estimation.design.ResamplingUnits;

/** Replicate weights drawn from a scheme. */
public record SchemeSource(WeightScheme law, Dependence dependence, double widening) implements WeightSource {
    /** Takes the scheme at its word. */
    public SchemeSource(WeightScheme law) {
        this(
                law,
                law.isExchangeable()
                        ? Dependence.NONE
                        : Overrides.has(law, "blockLength") ? Dependence.BLOCKS : Dependence.DECLARED,
                1);
    }

    @Override
    public Optional<WeightScheme> scheme() {
        return Optional.of(law);
    }

    @Override
    public WeightSource settledFor(Sample<?> design, IntSupplier neededLength) {
        if (labelled(design).isPresent()) {
            return new SchemeSource(law, Dependence.LABELLED, widening);
        }
        boolean isUndeclared = !Overrides.has(law, "isExchangeable")
                && RelatedWeights.areDrawnBy(law, ResamplingUnits.of(design).size(0));
        if (design.crossedClusters().isEmpty()) {
            return isUndeclared ? new SchemeSource(law, Dependence.UNDECLARED, widening) : this;
        }
        if (isUndeclared || !dependence.isNone()) {
            throw new InvalidInputException(
                    "The scheme " + PluginHandle.describe(law)
                            + " relates the weights of observations by their order, and so cannot be applied to crossed clusters; choose one of the two.");
        }
        return new SchemeSource(law, Dependence.CROSSED, widening);
    }

    private Optional<WeightScheme> labelled(Sample<?> design) {
        List<List<String>> labels = Stream.of(design.clusters(), design.crossedClusters())
                .filter(kind -> !kind.isEmpty())
                .toList();
        return labels.isEmpty() ? Optional.empty() : law.forLabels(labels);
    }

    @Override
    public Weights on(Sample<?> sample, ResamplingUnits units, long seed) {
        if (dependence == Dependence.CROSSED) {
            return CrossedWeights.of(law, sample, seed);
        }
        if (dependence == Dependence.LABELLED) {
            return byLabels(sample, seed);
        }
        if (!law.isExchangeable()) {
            requireConsecutiveClusters(sample, units);
        }
        Weights weights = SchemeWeights.of(law, sample, units, seed);
        return new Weights(weights.scale() / widening, weights.allZeroProbability(), weights.draws());
    }

    /** The scheme has a weight for each label that it was shown, so no observation may be left out or drawn apart. */
    private Weights byLabels(Sample<?> sample, long seed) {
        Sample<?> single = Sample.of(sample.observations());
        Weights drawn = SchemeWeights.of(labelled(sample).orElseThrow(), single, ResamplingUnits.of(single), seed);
        double[] own = sample.weights();
        return new Weights(drawn.scale(), drawn.allZeroProbability(), () -> {
            Draw draw = drawn.newDraw();
            return (replicate, weights) -> {
                int redraws = draw.fill(replicate, weights);
                double total = Vectors.dot(own, weights);
                if (total == 0) {
                    throw new NumericalException(
                            NumericalException.Reason.NOT_FINITE,
                            "The scheme gave weight only to observations that have none.");
                }
                Arrays.setAll(weights, i -> weights[i] * own[i] / total);
                return redraws;
            };
        });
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
