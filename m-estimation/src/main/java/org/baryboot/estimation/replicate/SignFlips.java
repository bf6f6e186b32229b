package org.baryboot.estimation.replicate;

import java.util.Arrays;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.NumericalException;
import org.baryboot.api.Sample;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.estimation.design.ResamplingUnits;
import org.baryboot.estimation.design.SampleSizes;

/**
 * The calibrated statistic, without its n × n matrix. With one stratum of n units, Gram matrix G, τ = tr G / (n − 1)
 * and rᵢ the row sums of G without its diagonal,
 *
 * <pre>
 * Kᵢⱼ = √((n−1)/(n−3)) · [Gᵢⱼ − (rᵢ + rⱼ)/(n−2) + Σr/((n−1)(n−2))],   Kᵢᵢ = τ,
 * q = max(εᵀKε / n, 0),   v = (nτ − q)/(n − 1),   draw = √(qτ / v).
 * </pre>
 *
 * The rows are centred, so rᵢ = −Gᵢᵢ and εᵀKε needs only ‖Σ εᵢφᵢ‖² and two sums. Strata each get their own K, τ and v,
 * which add up, and the products between strata are scaled to their expected size.
 */
public final class SignFlips {
    public static final String CAVEAT = "The method calibrated rests on simulation, not on a theorem.";

    private final ResamplingUnits units;
    private final double[][] rows;
    private final double[] squares;
    private final double[] stratumSum;
    private final double[] total;

    /** Takes the units' contributions in the local metric, and only reads them. */
    public SignFlips(ResamplingUnits units, double[][] rows) {
        this.units = units;
        this.rows = rows;
        squares = Arrays.stream(rows).mapToDouble(row -> Vectors.dot(row, row)).toArray();
        stratumSum = new double[rows[0].length];
        total = new double[rows[0].length];
    }

    public static boolean suits(ResamplingUnits units) {
        return units.smallestStratum() >= SampleSizes.FEWEST_TO_CALIBRATE;
    }

    public static void requireEnough(Sample<?> sample, ResamplingUnits units) {
        if (!suits(units)) {
            throw new InvalidInputException("The method calibrated needs at least " + SampleSizes.FEWEST_TO_CALIBRATE
                    + " "
                    + ResamplingUnits.noun(sample) + "s" + (units.strata() > 1 ? " in each group and stratum" : "")
                    + ", but found "
                    + units.smallestStratum() + ". Use the method refit.");
        }
    }

    /**
     * Returns the draw over √n, which is a distance from the estimate.
     *
     * @param signs read, and then scaled into the factors by which this replicate moves the estimate
     */
    public double distance(double[] signs) {
        double variance = 0;
        double flippedVariance = 0;
        double square = 0;
        Arrays.fill(total, 0);
        for (int h = 0; h < units.strata(); h++) {
            double n = units.size(h);
            double trace = 0;
            double signedTrace = 0;
            double signSum = 0;
            Vectors.combine(signs, rows, units.start(h), units.end(h), stratumSum);
            double inflation = units.inflation(h);
            double factor = Math.sqrt(inflation);
            for (int k = units.start(h); k < units.end(h); k++) {
                trace += squares[k];
                signedTrace += signs[k] * squares[k];
                signSum += signs[k];
                signs[k] *= factor;
            }
            double plain = Vectors.dot(stratumSum, stratumSum);
            double offDiagonal = plain
                    - trace
                    + 2 * (signedTrace * signSum - trace) / (n - 2)
                    - trace * (signSum * signSum - n) / ((n - 1) * (n - 2));
            double own = inflation * trace + Math.sqrt((n - 1) / (n - 3)) * offDiagonal;
            variance += inflation * trace;
            flippedVariance += (n * inflation * trace - Math.max(own, 0)) / (n - 1);
            square += own - inflation * plain;
            Vectors.add(factor, stratumSum, total);
        }
        if (variance == 0) {
            return 0;
        }
        if (flippedVariance <= 0) {
            throw new NumericalException(
                    NumericalException.Reason.NOT_FINITE,
                    "The flipped sample has no spread left to studentise by; the method calibrated needs more"
                            + " observations here.");
        }
        double studentising = Math.sqrt(variance / flippedVariance);
        for (int k = 0; k < signs.length; k++) {
            signs[k] *= studentising;
        }
        return studentising * Math.sqrt(Math.max(square + Vectors.dot(total, total), 0));
    }
}
