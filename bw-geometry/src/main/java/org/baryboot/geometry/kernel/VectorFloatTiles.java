package org.baryboot.geometry.kernel;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/** {@link VectorDoubleTiles} for floats. */
final class VectorFloatTiles implements Tiles<float[]> {
    private static final VectorSpecies<Float> SPECIES = VectorHardware.SHAPE.withLanes(float.class);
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
    public void wide(float[] a, int at, float[] b, int bt, float[] c, int ct, int depth, int stride) {
        FloatVector zero = FloatVector.broadcast(SPECIES, 0.0f);
        FloatVector c00 = zero;
        FloatVector c01 = zero;
        FloatVector c02 = zero;
        FloatVector c10 = zero;
        FloatVector c11 = zero;
        FloatVector c12 = zero;
        FloatVector c20 = zero;
        FloatVector c21 = zero;
        FloatVector c22 = zero;
        FloatVector c30 = zero;
        FloatVector c31 = zero;
        FloatVector c32 = zero;
        FloatVector c40 = zero;
        FloatVector c41 = zero;
        FloatVector c42 = zero;
        for (int end = bt + depth * stride; bt < end; bt += stride, at++) {
            FloatVector b0 = FloatVector.fromArray(SPECIES, b, bt);
            FloatVector b1 = FloatVector.fromArray(SPECIES, b, bt + LANES);
            FloatVector b2 = FloatVector.fromArray(SPECIES, b, bt + 2 * LANES);
            FloatVector a0 = FloatVector.broadcast(SPECIES, a[at]);
            c00 = a0.fma(b0, c00);
            c01 = a0.fma(b1, c01);
            c02 = a0.fma(b2, c02);
            FloatVector a1 = FloatVector.broadcast(SPECIES, a[at + stride]);
            c10 = a1.fma(b0, c10);
            c11 = a1.fma(b1, c11);
            c12 = a1.fma(b2, c12);
            FloatVector a2 = FloatVector.broadcast(SPECIES, a[at + 2 * stride]);
            c20 = a2.fma(b0, c20);
            c21 = a2.fma(b1, c21);
            c22 = a2.fma(b2, c22);
            if (MANY_REGISTERS) {
                FloatVector a3 = FloatVector.broadcast(SPECIES, a[at + 3 * stride]);
                c30 = a3.fma(b0, c30);
                c31 = a3.fma(b1, c31);
                c32 = a3.fma(b2, c32);
                FloatVector a4 = FloatVector.broadcast(SPECIES, a[at + 4 * stride]);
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
    public void tall(float[] a, int at, float[] b, int bt, float[] c, int ct, int depth, int stride) {
        FloatVector zero = FloatVector.broadcast(SPECIES, 0.0f);
        FloatVector c00 = zero;
        FloatVector c01 = zero;
        FloatVector c10 = zero;
        FloatVector c11 = zero;
        FloatVector c20 = zero;
        FloatVector c21 = zero;
        FloatVector c30 = zero;
        FloatVector c31 = zero;
        FloatVector c40 = zero;
        FloatVector c41 = zero;
        FloatVector c50 = zero;
        FloatVector c51 = zero;
        FloatVector c60 = zero;
        FloatVector c61 = zero;
        FloatVector c70 = zero;
        FloatVector c71 = zero;
        for (int end = bt + depth * stride; bt < end; bt += stride, at++) {
            FloatVector b0 = FloatVector.fromArray(SPECIES, b, bt);
            FloatVector b1 = FloatVector.fromArray(SPECIES, b, bt + LANES);
            FloatVector a0 = FloatVector.broadcast(SPECIES, a[at]);
            c00 = a0.fma(b0, c00);
            c01 = a0.fma(b1, c01);
            FloatVector a1 = FloatVector.broadcast(SPECIES, a[at + stride]);
            c10 = a1.fma(b0, c10);
            c11 = a1.fma(b1, c11);
            FloatVector a2 = FloatVector.broadcast(SPECIES, a[at + 2 * stride]);
            c20 = a2.fma(b0, c20);
            c21 = a2.fma(b1, c21);
            FloatVector a3 = FloatVector.broadcast(SPECIES, a[at + 3 * stride]);
            c30 = a3.fma(b0, c30);
            c31 = a3.fma(b1, c31);
            if (MANY_REGISTERS) {
                FloatVector a4 = FloatVector.broadcast(SPECIES, a[at + 4 * stride]);
                c40 = a4.fma(b0, c40);
                c41 = a4.fma(b1, c41);
                FloatVector a5 = FloatVector.broadcast(SPECIES, a[at + 5 * stride]);
                c50 = a5.fma(b0, c50);
                c51 = a5.fma(b1, c51);
                FloatVector a6 = FloatVector.broadcast(SPECIES, a[at + 6 * stride]);
                c60 = a6.fma(b0, c60);
                c61 = a6.fma(b1, c61);
                FloatVector a7 = FloatVector.broadcast(SPECIES, a[at + 7 * stride]);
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
