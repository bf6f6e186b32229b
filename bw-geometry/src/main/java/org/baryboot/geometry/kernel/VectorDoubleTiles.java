package org.baryboot.geometry.kernel;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * Tiles of doubles in vector registers. Each accumulator is a local variable of its own, because the compiler keeps
 * nothing else in registers; four rows by three vectors is the most that fits the 16 registers of AVX2.
 */
final class VectorDoubleTiles implements Tiles<double[]> {
    private static final VectorSpecies<Double> SPECIES = VectorHardware.SHAPE.withLanes(double.class);
    private static final int LANES = SPECIES.length();

    @Override
    public int lanes() {
        return LANES;
    }

    @Override
    public void multiply(
            int vectors,
            double[] a,
            int at,
            int down,
            int along,
            double[] b,
            int bt,
            int depth,
            double factor,
            double[] c,
            int ct,
            int stride) {
        if (vectors == 3) {
            tile4x3(a, at, down, along, b, bt, depth, factor, c, ct, stride);
        } else {
            tile4x2(a, at, down, along, b, bt, depth, factor, c, ct, stride);
        }
    }

    private static void tile4x3(
            double[] a,
            int at,
            int down,
            int along,
            double[] b,
            int bt,
            int depth,
            double factor,
            double[] c,
            int ct,
            int stride) {
        DoubleVector c00 = DoubleVector.zero(SPECIES),
                c01 = c00,
                c02 = c00,
                c10 = c00,
                c11 = c00,
                c12 = c00,
                c20 = c00,
                c21 = c00,
                c22 = c00,
                c30 = c00,
                c31 = c00,
                c32 = c00;
        for (int k = 0; k < depth; k++, at += along, bt += stride) {
            DoubleVector b0 = DoubleVector.fromArray(SPECIES, b, bt);
            DoubleVector b1 = DoubleVector.fromArray(SPECIES, b, bt + LANES);
            DoubleVector b2 = DoubleVector.fromArray(SPECIES, b, bt + 2 * LANES);
            DoubleVector a0 = DoubleVector.broadcast(SPECIES, a[at]);
            c00 = fma(a0, b0, c00);
            c01 = fma(a0, b1, c01);
            c02 = fma(a0, b2, c02);
            DoubleVector a1 = DoubleVector.broadcast(SPECIES, a[at + down]);
            c10 = fma(a1, b0, c10);
            c11 = fma(a1, b1, c11);
            c12 = fma(a1, b2, c12);
            DoubleVector a2 = DoubleVector.broadcast(SPECIES, a[at + 2 * down]);
            c20 = fma(a2, b0, c20);
            c21 = fma(a2, b1, c21);
            c22 = fma(a2, b2, c22);
            DoubleVector a3 = DoubleVector.broadcast(SPECIES, a[at + 3 * down]);
            c30 = fma(a3, b0, c30);
            c31 = fma(a3, b1, c31);
            c32 = fma(a3, b2, c32);
        }
        store(c00, factor, c, ct);
        store(c01, factor, c, ct + LANES);
        store(c02, factor, c, ct + 2 * LANES);
        store(c10, factor, c, ct + stride);
        store(c11, factor, c, ct + stride + LANES);
        store(c12, factor, c, ct + stride + 2 * LANES);
        store(c20, factor, c, ct + 2 * stride);
        store(c21, factor, c, ct + 2 * stride + LANES);
        store(c22, factor, c, ct + 2 * stride + 2 * LANES);
        store(c30, factor, c, ct + 3 * stride);
        store(c31, factor, c, ct + 3 * stride + LANES);
        store(c32, factor, c, ct + 3 * stride + 2 * LANES);
    }

    private static void tile4x2(
            double[] a,
            int at,
            int down,
            int along,
            double[] b,
            int bt,
            int depth,
            double factor,
            double[] c,
            int ct,
            int stride) {
        DoubleVector c00 = DoubleVector.zero(SPECIES),
                c01 = c00,
                c10 = c00,
                c11 = c00,
                c20 = c00,
                c21 = c00,
                c30 = c00,
                c31 = c00;
        for (int k = 0; k < depth; k++, at += along, bt += stride) {
            DoubleVector b0 = DoubleVector.fromArray(SPECIES, b, bt);
            DoubleVector b1 = DoubleVector.fromArray(SPECIES, b, bt + LANES);
            DoubleVector a0 = DoubleVector.broadcast(SPECIES, a[at]);
            c00 = fma(a0, b0, c00);
            c01 = fma(a0, b1, c01);
            DoubleVector a1 = DoubleVector.broadcast(SPECIES, a[at + down]);
            c10 = fma(a1, b0, c10);
            c11 = fma(a1, b1, c11);
            DoubleVector a2 = DoubleVector.broadcast(SPECIES, a[at + 2 * down]);
            c20 = fma(a2, b0, c20);
            c21 = fma(a2, b1, c21);
            DoubleVector a3 = DoubleVector.broadcast(SPECIES, a[at + 3 * down]);
            c30 = fma(a3, b0, c30);
            c31 = fma(a3, b1, c31);
        }
        store(c00, factor, c, ct);
        store(c01, factor, c, ct + LANES);
        store(c10, factor, c, ct + stride);
        store(c11, factor, c, ct + stride + LANES);
        store(c20, factor, c, ct + 2 * stride);
        store(c21, factor, c, ct + 2 * stride + LANES);
        store(c30, factor, c, ct + 3 * stride);
        store(c31, factor, c, ct + 3 * stride + LANES);
    }

    private static DoubleVector fma(DoubleVector x, DoubleVector y, DoubleVector sum) {
        return VectorHardware.FUSED ? x.fma(y, sum) : x.mul(y).add(sum);
    }

    private static void store(DoubleVector sum, double factor, double[] c, int at) {
        sum.mul(factor).add(DoubleVector.fromArray(SPECIES, c, at)).intoArray(c, at);
    }
}
