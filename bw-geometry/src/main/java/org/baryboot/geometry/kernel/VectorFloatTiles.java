package org.baryboot.geometry.kernel;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/** {@link VectorDoubleTiles} for floats. */
final class VectorFloatTiles implements Tiles<float[]> {
    private static final VectorSpecies<Float> SPECIES = VectorHardware.SHAPE.withLanes(float.class);
    private static final int LANES = SPECIES.length();

    @Override
    public int lanes() {
        return LANES;
    }

    @Override
    public void wide(float[] a, int at, float[] b, int bt, float[] c, int ct, int depth, int stride) {
        FloatVector c00 = FloatVector.fromArray(SPECIES, c, ct);
        FloatVector c01 = FloatVector.fromArray(SPECIES, c, ct + LANES);
        FloatVector c02 = FloatVector.fromArray(SPECIES, c, ct + 2 * LANES);
        FloatVector c10 = FloatVector.fromArray(SPECIES, c, ct + stride);
        FloatVector c11 = FloatVector.fromArray(SPECIES, c, ct + stride + LANES);
        FloatVector c12 = FloatVector.fromArray(SPECIES, c, ct + stride + 2 * LANES);
        FloatVector c20 = FloatVector.fromArray(SPECIES, c, ct + 2 * stride);
        FloatVector c21 = FloatVector.fromArray(SPECIES, c, ct + 2 * stride + LANES);
        FloatVector c22 = FloatVector.fromArray(SPECIES, c, ct + 2 * stride + 2 * LANES);
        FloatVector c30 = FloatVector.fromArray(SPECIES, c, ct + 3 * stride);
        FloatVector c31 = FloatVector.fromArray(SPECIES, c, ct + 3 * stride + LANES);
        FloatVector c32 = FloatVector.fromArray(SPECIES, c, ct + 3 * stride + 2 * LANES);
        for (int k = 0; k < depth; k++, bt += stride) {
            FloatVector b0 = FloatVector.fromArray(SPECIES, b, bt);
            FloatVector b1 = FloatVector.fromArray(SPECIES, b, bt + LANES);
            FloatVector b2 = FloatVector.fromArray(SPECIES, b, bt + 2 * LANES);
            FloatVector a0 = FloatVector.broadcast(SPECIES, a[at + k]);
            c00 = a0.fma(b0, c00);
            c01 = a0.fma(b1, c01);
            c02 = a0.fma(b2, c02);
            FloatVector a1 = FloatVector.broadcast(SPECIES, a[at + stride + k]);
            c10 = a1.fma(b0, c10);
            c11 = a1.fma(b1, c11);
            c12 = a1.fma(b2, c12);
            FloatVector a2 = FloatVector.broadcast(SPECIES, a[at + 2 * stride + k]);
            c20 = a2.fma(b0, c20);
            c21 = a2.fma(b1, c21);
            c22 = a2.fma(b2, c22);
            FloatVector a3 = FloatVector.broadcast(SPECIES, a[at + 3 * stride + k]);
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
    public void tall(float[] a, int at, float[] b, int bt, float[] c, int ct, int depth, int stride) {
        FloatVector c00 = FloatVector.fromArray(SPECIES, c, ct);
        FloatVector c01 = FloatVector.fromArray(SPECIES, c, ct + LANES);
        FloatVector c10 = FloatVector.fromArray(SPECIES, c, ct + stride);
        FloatVector c11 = FloatVector.fromArray(SPECIES, c, ct + stride + LANES);
        FloatVector c20 = FloatVector.fromArray(SPECIES, c, ct + 2 * stride);
        FloatVector c21 = FloatVector.fromArray(SPECIES, c, ct + 2 * stride + LANES);
        FloatVector c30 = FloatVector.fromArray(SPECIES, c, ct + 3 * stride);
        FloatVector c31 = FloatVector.fromArray(SPECIES, c, ct + 3 * stride + LANES);
        FloatVector c40 = FloatVector.fromArray(SPECIES, c, ct + 4 * stride);
        FloatVector c41 = FloatVector.fromArray(SPECIES, c, ct + 4 * stride + LANES);
        FloatVector c50 = FloatVector.fromArray(SPECIES, c, ct + 5 * stride);
        FloatVector c51 = FloatVector.fromArray(SPECIES, c, ct + 5 * stride + LANES);
        for (int k = 0; k < depth; k++, bt += stride) {
            FloatVector b0 = FloatVector.fromArray(SPECIES, b, bt);
            FloatVector b1 = FloatVector.fromArray(SPECIES, b, bt + LANES);
            FloatVector a0 = FloatVector.broadcast(SPECIES, a[at + k]);
            c00 = a0.fma(b0, c00);
            c01 = a0.fma(b1, c01);
            FloatVector a1 = FloatVector.broadcast(SPECIES, a[at + stride + k]);
            c10 = a1.fma(b0, c10);
            c11 = a1.fma(b1, c11);
            FloatVector a2 = FloatVector.broadcast(SPECIES, a[at + 2 * stride + k]);
            c20 = a2.fma(b0, c20);
            c21 = a2.fma(b1, c21);
            FloatVector a3 = FloatVector.broadcast(SPECIES, a[at + 3 * stride + k]);
            c30 = a3.fma(b0, c30);
            c31 = a3.fma(b1, c31);
            FloatVector a4 = FloatVector.broadcast(SPECIES, a[at + 4 * stride + k]);
            c40 = a4.fma(b0, c40);
            c41 = a4.fma(b1, c41);
            FloatVector a5 = FloatVector.broadcast(SPECIES, a[at + 5 * stride + k]);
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
