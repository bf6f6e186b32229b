package org.baryboot.geometry.kernel;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * Tiles of doubles in vector registers. Each sum is a local variable, because the compiler keeps nothing else in
 * registers. There are no helper methods, because JDK 17 stops inlining them here and then boxes every vector.
 */
final class VectorDoubleTiles implements Tiles<double[]> {
    private static final VectorSpecies<Double> SPECIES = VectorHardware.SHAPE.withLanes(double.class);
    private static final int LANES = SPECIES.length();

    @Override
    public int lanes() {
        return LANES;
    }

    @Override
    public void wide(double[] a, int at, double[] b, int bt, double[] c, int ct, int depth, int stride) {
        DoubleVector c00 = DoubleVector.fromArray(SPECIES, c, ct);
        DoubleVector c01 = DoubleVector.fromArray(SPECIES, c, ct + LANES);
        DoubleVector c02 = DoubleVector.fromArray(SPECIES, c, ct + 2 * LANES);
        DoubleVector c10 = DoubleVector.fromArray(SPECIES, c, ct + stride);
        DoubleVector c11 = DoubleVector.fromArray(SPECIES, c, ct + stride + LANES);
        DoubleVector c12 = DoubleVector.fromArray(SPECIES, c, ct + stride + 2 * LANES);
        DoubleVector c20 = DoubleVector.fromArray(SPECIES, c, ct + 2 * stride);
        DoubleVector c21 = DoubleVector.fromArray(SPECIES, c, ct + 2 * stride + LANES);
        DoubleVector c22 = DoubleVector.fromArray(SPECIES, c, ct + 2 * stride + 2 * LANES);
        DoubleVector c30 = DoubleVector.fromArray(SPECIES, c, ct + 3 * stride);
        DoubleVector c31 = DoubleVector.fromArray(SPECIES, c, ct + 3 * stride + LANES);
        DoubleVector c32 = DoubleVector.fromArray(SPECIES, c, ct + 3 * stride + 2 * LANES);
        for (int k = 0; k < depth; k++, bt += stride) {
            DoubleVector b0 = DoubleVector.fromArray(SPECIES, b, bt);
            DoubleVector b1 = DoubleVector.fromArray(SPECIES, b, bt + LANES);
            DoubleVector b2 = DoubleVector.fromArray(SPECIES, b, bt + 2 * LANES);
            DoubleVector a0 = DoubleVector.broadcast(SPECIES, a[at + k]);
            c00 = a0.fma(b0, c00);
            c01 = a0.fma(b1, c01);
            c02 = a0.fma(b2, c02);
            DoubleVector a1 = DoubleVector.broadcast(SPECIES, a[at + stride + k]);
            c10 = a1.fma(b0, c10);
            c11 = a1.fma(b1, c11);
            c12 = a1.fma(b2, c12);
            DoubleVector a2 = DoubleVector.broadcast(SPECIES, a[at + 2 * stride + k]);
            c20 = a2.fma(b0, c20);
            c21 = a2.fma(b1, c21);
            c22 = a2.fma(b2, c22);
            DoubleVector a3 = DoubleVector.broadcast(SPECIES, a[at + 3 * stride + k]);
            c30 = a3.fma(b0, c30);
            c31 = a3.fma(b1, c31);
            c32 = a3.fma(b2, c32);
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
        c30.intoArray(c, ct + 3 * stride);
        c31.intoArray(c, ct + 3 * stride + LANES);
        c32.intoArray(c, ct + 3 * stride + 2 * LANES);
    }

    @Override
    public void tall(double[] a, int at, double[] b, int bt, double[] c, int ct, int depth, int stride) {
        DoubleVector c00 = DoubleVector.fromArray(SPECIES, c, ct);
        DoubleVector c01 = DoubleVector.fromArray(SPECIES, c, ct + LANES);
        DoubleVector c10 = DoubleVector.fromArray(SPECIES, c, ct + stride);
        DoubleVector c11 = DoubleVector.fromArray(SPECIES, c, ct + stride + LANES);
        DoubleVector c20 = DoubleVector.fromArray(SPECIES, c, ct + 2 * stride);
        DoubleVector c21 = DoubleVector.fromArray(SPECIES, c, ct + 2 * stride + LANES);
        DoubleVector c30 = DoubleVector.fromArray(SPECIES, c, ct + 3 * stride);
        DoubleVector c31 = DoubleVector.fromArray(SPECIES, c, ct + 3 * stride + LANES);
        DoubleVector c40 = DoubleVector.fromArray(SPECIES, c, ct + 4 * stride);
        DoubleVector c41 = DoubleVector.fromArray(SPECIES, c, ct + 4 * stride + LANES);
        DoubleVector c50 = DoubleVector.fromArray(SPECIES, c, ct + 5 * stride);
        DoubleVector c51 = DoubleVector.fromArray(SPECIES, c, ct + 5 * stride + LANES);
        for (int k = 0; k < depth; k++, bt += stride) {
            DoubleVector b0 = DoubleVector.fromArray(SPECIES, b, bt);
            DoubleVector b1 = DoubleVector.fromArray(SPECIES, b, bt + LANES);
            DoubleVector a0 = DoubleVector.broadcast(SPECIES, a[at + k]);
            c00 = a0.fma(b0, c00);
            c01 = a0.fma(b1, c01);
            DoubleVector a1 = DoubleVector.broadcast(SPECIES, a[at + stride + k]);
            c10 = a1.fma(b0, c10);
            c11 = a1.fma(b1, c11);
            DoubleVector a2 = DoubleVector.broadcast(SPECIES, a[at + 2 * stride + k]);
            c20 = a2.fma(b0, c20);
            c21 = a2.fma(b1, c21);
            DoubleVector a3 = DoubleVector.broadcast(SPECIES, a[at + 3 * stride + k]);
            c30 = a3.fma(b0, c30);
            c31 = a3.fma(b1, c31);
            DoubleVector a4 = DoubleVector.broadcast(SPECIES, a[at + 4 * stride + k]);
            c40 = a4.fma(b0, c40);
            c41 = a4.fma(b1, c41);
            DoubleVector a5 = DoubleVector.broadcast(SPECIES, a[at + 5 * stride + k]);
            c50 = a5.fma(b0, c50);
            c51 = a5.fma(b1, c51);
        }
        c00.intoArray(c, ct);
        c01.intoArray(c, ct + LANES);
        c10.intoArray(c, ct + stride);
        c11.intoArray(c, ct + stride + LANES);
        c20.intoArray(c, ct + 2 * stride);
        c21.intoArray(c, ct + 2 * stride + LANES);
        c30.intoArray(c, ct + 3 * stride);
        c31.intoArray(c, ct + 3 * stride + LANES);
        c40.intoArray(c, ct + 4 * stride);
        c41.intoArray(c, ct + 4 * stride + LANES);
        c50.intoArray(c, ct + 5 * stride);
        c51.intoArray(c, ct + 5 * stride + LANES);
    }
}
