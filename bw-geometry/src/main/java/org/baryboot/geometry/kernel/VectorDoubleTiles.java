package org.baryboot.geometry.kernel;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * Tiles of doubles in vector registers. Each sum is a local variable, because the compiler keeps nothing else in
 * registers. There are no helper methods, because JDK 17 stops inlining them here and then boxes every vector. The
 * loops advance by a variable stride so that they are not unrolled, which would spill sums out of the registers.
 */
final class VectorDoubleTiles implements Tiles<double[]> {
    private static final VectorSpecies<Double> SPECIES = VectorHardware.SHAPE.withLanes(double.class);
    private static final int LANES = SPECIES.length();
    private static final boolean MANY_REGISTERS = VectorHardware.MANY_REGISTERS;

    @Override
    public int lanes() {
        return LANES;
    }

    @Override
    public int wideRows() {
        return MANY_REGISTERS ? 5 : 3;
    }

    @Override
    public int tallRows() {
        return MANY_REGISTERS ? 8 : 4;
    }

    @Override
    public void wide(double[] a, int at, double[] b, int bt, double[] c, int ct, int depth, int stride) {
        DoubleVector zero = DoubleVector.broadcast(SPECIES, 0.0);
        DoubleVector c00 = zero;
        DoubleVector c01 = zero;
        DoubleVector c02 = zero;
        DoubleVector c10 = zero;
        DoubleVector c11 = zero;
        DoubleVector c12 = zero;
        DoubleVector c20 = zero;
        DoubleVector c21 = zero;
        DoubleVector c22 = zero;
        DoubleVector c30 = zero;
        DoubleVector c31 = zero;
        DoubleVector c32 = zero;
        DoubleVector c40 = zero;
        DoubleVector c41 = zero;
        DoubleVector c42 = zero;
        for (int end = bt + depth * stride; bt < end; bt += stride, at++) {
            DoubleVector b0 = DoubleVector.fromArray(SPECIES, b, bt);
            DoubleVector b1 = DoubleVector.fromArray(SPECIES, b, bt + LANES);
            DoubleVector b2 = DoubleVector.fromArray(SPECIES, b, bt + 2 * LANES);
            DoubleVector a0 = DoubleVector.broadcast(SPECIES, a[at]);
            c00 = a0.fma(b0, c00);
            c01 = a0.fma(b1, c01);
            c02 = a0.fma(b2, c02);
            DoubleVector a1 = DoubleVector.broadcast(SPECIES, a[at + stride]);
            c10 = a1.fma(b0, c10);
            c11 = a1.fma(b1, c11);
            c12 = a1.fma(b2, c12);
            DoubleVector a2 = DoubleVector.broadcast(SPECIES, a[at + 2 * stride]);
            c20 = a2.fma(b0, c20);
            c21 = a2.fma(b1, c21);
            c22 = a2.fma(b2, c22);
            if (MANY_REGISTERS) {
                DoubleVector a3 = DoubleVector.broadcast(SPECIES, a[at + 3 * stride]);
                c30 = a3.fma(b0, c30);
                c31 = a3.fma(b1, c31);
                c32 = a3.fma(b2, c32);
                DoubleVector a4 = DoubleVector.broadcast(SPECIES, a[at + 4 * stride]);
                c40 = a4.fma(b0, c40);
                c41 = a4.fma(b1, c41);
                c42 = a4.fma(b2, c42);
            }
        }
        c00.intoArray(c, ct);
        c01.intoArray(c, ct + LANES);
        c02.intoArray(c, ct + 2 * LANES);
        c10.intoArray(c, ct + stride);
        c11.intoArray(c, ct + stride + LANES);
        c12.intoArray(c, ct + stride + 2 * LANES);
        c20.intoArray(c, ct + 2 * stride);
        c21.intoArray(c, ct + 2 * stride + LANES);
        c22.intoArray(c, ct + 2 * stride + 2 * LANES);
        if (MANY_REGISTERS) {
            c30.intoArray(c, ct + 3 * stride);
            c31.intoArray(c, ct + 3 * stride + LANES);
            c32.intoArray(c, ct + 3 * stride + 2 * LANES);
            c40.intoArray(c, ct + 4 * stride);
            c41.intoArray(c, ct + 4 * stride + LANES);
            c42.intoArray(c, ct + 4 * stride + 2 * LANES);
        }
    }

    @Override
    public void tall(double[] a, int at, double[] b, int bt, double[] c, int ct, int depth, int stride) {
        DoubleVector zero = DoubleVector.broadcast(SPECIES, 0.0);
        DoubleVector c00 = zero;
        DoubleVector c01 = zero;
        DoubleVector c10 = zero;
        DoubleVector c11 = zero;
        DoubleVector c20 = zero;
        DoubleVector c21 = zero;
        DoubleVector c30 = zero;
        DoubleVector c31 = zero;
        DoubleVector c40 = zero;
        DoubleVector c41 = zero;
        DoubleVector c50 = zero;
        DoubleVector c51 = zero;
        DoubleVector c60 = zero;
        DoubleVector c61 = zero;
        DoubleVector c70 = zero;
        DoubleVector c71 = zero;
        for (int end = bt + depth * stride; bt < end; bt += stride, at++) {
            DoubleVector b0 = DoubleVector.fromArray(SPECIES, b, bt);
            DoubleVector b1 = DoubleVector.fromArray(SPECIES, b, bt + LANES);
            DoubleVector a0 = DoubleVector.broadcast(SPECIES, a[at]);
            c00 = a0.fma(b0, c00);
            c01 = a0.fma(b1, c01);
            DoubleVector a1 = DoubleVector.broadcast(SPECIES, a[at + stride]);
            c10 = a1.fma(b0, c10);
            c11 = a1.fma(b1, c11);
            DoubleVector a2 = DoubleVector.broadcast(SPECIES, a[at + 2 * stride]);
            c20 = a2.fma(b0, c20);
            c21 = a2.fma(b1, c21);
            DoubleVector a3 = DoubleVector.broadcast(SPECIES, a[at + 3 * stride]);
            c30 = a3.fma(b0, c30);
            c31 = a3.fma(b1, c31);
            if (MANY_REGISTERS) {
                DoubleVector a4 = DoubleVector.broadcast(SPECIES, a[at + 4 * stride]);
                c40 = a4.fma(b0, c40);
                c41 = a4.fma(b1, c41);
                DoubleVector a5 = DoubleVector.broadcast(SPECIES, a[at + 5 * stride]);
                c50 = a5.fma(b0, c50);
                c51 = a5.fma(b1, c51);
                DoubleVector a6 = DoubleVector.broadcast(SPECIES, a[at + 6 * stride]);
                c60 = a6.fma(b0, c60);
                c61 = a6.fma(b1, c61);
                DoubleVector a7 = DoubleVector.broadcast(SPECIES, a[at + 7 * stride]);
                c70 = a7.fma(b0, c70);
                c71 = a7.fma(b1, c71);
            }
        }
        c00.intoArray(c, ct);
        c01.intoArray(c, ct + LANES);
        c10.intoArray(c, ct + stride);
        c11.intoArray(c, ct + stride + LANES);
        c20.intoArray(c, ct + 2 * stride);
        c21.intoArray(c, ct + 2 * stride + LANES);
        c30.intoArray(c, ct + 3 * stride);
        c31.intoArray(c, ct + 3 * stride + LANES);
        if (MANY_REGISTERS) {
            c40.intoArray(c, ct + 4 * stride);
            c41.intoArray(c, ct + 4 * stride + LANES);
            c50.intoArray(c, ct + 5 * stride);
            c51.intoArray(c, ct + 5 * stride + LANES);
            c60.intoArray(c, ct + 6 * stride);
            c61.intoArray(c, ct + 6 * stride + LANES);
            c70.intoArray(c, ct + 7 * stride);
            c71.intoArray(c, ct + 7 * stride + LANES);
        }
    }
}
