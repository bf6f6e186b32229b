package org.baryboot.geometry.kernel;

/** The twin of the vector tiles for a JVM without the vector module: a "vector" is one number. */
final class ScalarTiles implements Tiles<double[]> {
    @Override
    public int lanes() {
        return 1;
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
        // A narrow tile computes a third column too, and drops it; the arrays have room to spare for that.
        double c00 = 0,
                c01 = 0,
                c02 = 0,
                c10 = 0,
                c11 = 0,
                c12 = 0,
                c20 = 0,
                c21 = 0,
                c22 = 0,
                c30 = 0,
                c31 = 0,
                c32 = 0;
        for (int k = 0; k < depth; k++, at += along, bt += stride) {
            double b0 = b[bt], b1 = b[bt + 1], b2 = b[bt + 2];
            double a0 = a[at];
            c00 += a0 * b0;
            c01 += a0 * b1;
            c02 += a0 * b2;
            double a1 = a[at + down];
            c10 += a1 * b0;
            c11 += a1 * b1;
            c12 += a1 * b2;
            double a2 = a[at + 2 * down];
            c20 += a2 * b0;
            c21 += a2 * b1;
            c22 += a2 * b2;
            double a3 = a[at + 3 * down];
            c30 += a3 * b0;
            c31 += a3 * b1;
            c32 += a3 * b2;
        }
        store(factor, c00, c01, c02, vectors, c, ct);
        store(factor, c10, c11, c12, vectors, c, ct + stride);
        store(factor, c20, c21, c22, vectors, c, ct + 2 * stride);
        store(factor, c30, c31, c32, vectors, c, ct + 3 * stride);
    }

    private static void store(double factor, double first, double second, double third, int count, double[] c, int at) {
        c[at] += factor * first;
        c[at + 1] += factor * second;
        if (count == 3) {
            c[at + 2] += factor * third;
        }
    }
}
