package org.baryboot.geometry.reduced;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.geometry.kernel.Arithmetic;

/**
 * For samples too large for tables. A replicate is the weighted sum D of the offsets, lengthened by μ = Σ wᵢ⟨D, JᵢD⟩ / ‖D‖².
 * That sum is sampled, in proportion to what each term usually is, until its standard error is negligible.
 */
public final class SampledModel<M> implements Shortcut {
    private static final int PILOTS = 8;
    private static final int FIRST_SAMPLE = 32;
    private static final double STANDARD_ERRORS = 5;

    /** Its multiples spread evenly over [0, 1). */
    private static final double GOLDEN = 0.6180339887498949;

    private final Offsets<M> offsets;
    private final Arithmetic<M> arithmetic;
    private final List<M> gains;
    private final double[] usual;

    public SampledModel(Offsets<M> offsets, ParallelLoop loop) {
        this.offsets = offsets;
        arithmetic = offsets.arithmetic;
        gains = IntStream.range(0, offsets.count()).mapToObj(offsets::gains).toList();
        double[][] pilots = new double[PILOTS][];
        loop.forEach(PILOTS, k -> {
            Sampler sampler = new Sampler();
            sampler.displace(Probes.weights(offsets.weights, ~k));
            pilots[k] = IntStream.range(0, offsets.count())
                    .mapToDouble(sampler::term)
                    .toArray();
        });
        usual = Vectors.combination(
                DoubleStream.generate(() -> 1.0 / PILOTS).limit(PILOTS).toArray(), pilots);
    }

    @Override
    public double noiseShare() {
        return 0.7;
    }

    @Override
    public Guesser newGuesser() {
        return new Sampler();
    }

    private final class Sampler implements Guesser {
        private final Guess guess = new Guess(0);
        private final Turning<M> turning = new Turning<>(arithmetic);
        private final M displacement = arithmetic.zeros();
        private final M transposed = arithmetic.zeros();
        private final double[] changes = new double[offsets.count()];
        private final double[] cumulative = new double[offsets.count()];
        private double length;

        void displace(double[] weights) {
            arithmetic.clear(displacement);
            // The fit's own weights sum the offsets to zero. Only small changes need them, against cancellation.
            boolean leavesOut = IntStream.range(0, weights.length)
                            .mapToDouble(i -> weights[i] == 0 ? offsets.weights[i] : 0)
                            .sum()
                    > 0.1;
            for (int i = 0; i < changes.length; i++) {
                changes[i] = weights[i] - offsets.weights[i];
                if (weights[i] > 0 || !leavesOut) {
                    arithmetic.add(leavesOut ? weights[i] : changes[i], offsets.frames.get(i).offset, displacement);
                }
            }
            arithmetic.transpose(displacement, transposed);
            length = arithmetic.norm(displacement);
        }

        double term(int observation) {
            return turning.energy(transposed, offsets.frames.get(observation), gains.get(observation))
                    / (length * length);
        }

        @Override
        public Guess guess(double[] weights, double noise) {
            displace(weights);
            double share = turningShare(weights, noise);
            offsets.complete(guess, changes, length / (1 - share), share);
            return guess;
        }

        private double turningShare(double[] weights, double noise) {
            double total = 0;
            for (int i = 0; i < weights.length; i++) {
                total += weights[i] * usual[i];
                cumulative[i] = total;
            }
            double sum = 0;
            double squares = 0;
            for (int count = 1; count <= weights.length / 4 && total > 0; count++) {
                int found = Arrays.binarySearch(cumulative, total * (count * GOLDEN % 1));
                int observation = found < 0 ? ~found : found;
                double ratio = total * term(observation) / usual[observation];
                sum += ratio;
                squares += ratio * ratio;
                if (count % FIRST_SAMPLE == 0
                        && STANDARD_ERRORS * Math.sqrt(Math.max(0, squares - sum * sum / count)) / (count - 1)
                                <= noise) {
                    return sum / count;
                }
            }
            return IntStream.range(0, weights.length)
                    .mapToDouble(i -> weights[i] == 0 ? 0 : weights[i] * term(i))
                    .sum();
        }
    }
}
