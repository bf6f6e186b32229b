package org.baryboot.schemes;

import java.util.function.IntUnaryOperator;
import org.baryboot.api.InvalidInputException;

/** Sizes of subsamples and blocks, as functions of the number n of units, that refuse an n they do not suit. */
final class Sizes {
    private Sizes() {}

    static int twoThirdsPower(int n) {
        return (int) Math.round(StrictMath.cbrt((double) n * n));
    }

    static int cubeRoot(int n) {
        return (int) Math.ceil(StrictMath.cbrt(n));
    }

    static IntUnaryOperator atMostAll(String what, int size) {
        return fixed(what, size, 0);
    }

    static IntUnaryOperator fewerThanAll(String what, int size) {
        return fixed(what, size, 1);
    }

    static IntUnaryOperator fewerThanAll(IntUnaryOperator rule) {
        return n -> {
            requireMoreThan(1, n);
            return Math.min(rule.applyAsInt(n), n - 1);
        };
    }

    private static IntUnaryOperator fixed(String what, int size, int spare) {
        if (size < 1) {
            throw new InvalidInputException("The " + what + " is " + size + "; it must be at least 1.");
        }
        return n -> {
            requireMoreThan(spare, n);
            if (size > n - spare) {
                throw new InvalidInputException("The " + what + " is " + size + ", but there are only " + n
                        + " observations or clusters to resample; give at most " + (n - spare) + ".");
            }
            return size;
        };
    }

    private static void requireMoreThan(int spare, int n) {
        if (n <= spare) {
            throw new InvalidInputException("This scheme needs at least " + (spare + 1)
                    + " observations or clusters to resample, in every stratum, but got " + n + ".");
        }
    }
}
