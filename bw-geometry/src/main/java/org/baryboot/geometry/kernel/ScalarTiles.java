package org.baryboot.geometry.kernel;

/** The twin of the vector tiles for a JVM without the vector module: a "vector" is one number. */
final class ScalarTiles implements Tiles<double[]> {
    @Override
    public int lanes() {
        return 1;
    }

    @Override
    public int wideRows() {
        return 4;
    }

    @Override
    public int tallRows() {
        return 6;
    }

    @Override
    public void wide(double[] a, int at, double[] b, int bt, double[] c, int ct, int depth, int stride) {
        double c00 = 0;
        double c01 = 0;
        double c02 = 0;
        double c10 = 0;
        double c11 = 0;
        double c12 = 0;
        double c20 = 0;
        double c21 = 0;
        double c22 = 0;
        double c30 = 0;
        double c31 = 0;
        double c32 = 0;
        for (int k = 0; k < depth; k++, bt += stride) {
            double b0 = b[bt];
            double b1 = b[bt + 1];
            double b2 = b[bt + 2];
            double a0 = a[at + k];
            c00 += a0 * b0;
            c01 += a0 * b1;
            c02 += a0 * b2;
            double a1 = a[at + stride + k];
            c10 += a1 * b0;
            c11 += a1 * b1;
            c12 += a1 * b2;
            double a2 = a[at + 2 * stride + k];
            c20 += a2 * b0;
            c21 += a2 * b1;
            c22 += a2 * b2;
            double a3 = a[at + 3 * stride + k];
            c30 += a3 * b0;
            c31 += a3 * b1;
            c32 += a3 * b2;
        }
        c[ct] = c00;
        c[ct + 1] = c01;
        c[ct + 2] = c02;
        c[ct + stride] = c10;
        c[ct + stride + 1] = c11;
        c[ct + stride + 2] = c12;
        c[ct + 2 * stride] = c20;
        c[ct + 2 * stride + 1] = c21;
        c[ct + 2 * stride + 2] = c22;
        c[ct + 3 * stride] = c30;
        c[ct + 3 * stride + 1] = c31;
        c[ct + 3 * stride + 2] = c32;
    }

    @Override
    public void tall(double[] a, int at, double[] b, int bt, double[] c, int ct, int depth, int stride) {
        double c00 = 0;
        double c01 = 0;
        double c10 = 0;
        double c11 = 0;
        double c20 = 0;
        double c21 = 0;
        double c30 = 0;
        double c31 = 0;
        double c40 = 0;
        double c41 = 0;
        double c50 = 0;
        double c51 = 0;
        for (int k = 0; k < depth; k++, bt += stride) {
            double b0 = b[bt];
            double b1 = b[bt + 1];
            double a0 = a[at + k];
            c00 += a0 * b0;
            c01 += a0 * b1;
            double a1 = a[at + stride + k];
            c10 += a1 * b0;
            c11 += a1 * b1;
            double a2 = a[at + 2 * stride + k];
            c20 += a2 * b0;
            c21 += a2 * b1;
            double a3 = a[at + 3 * stride + k];
            c30 += a3 * b0;
            c31 += a3 * b1;
            double a4 = a[at + 4 * stride + k];
            c40 += a4 * b0;
            c41 += a4 * b1;
            double a5 = a[at + 5 * stride + k];
            c50 += a5 * b0;
            c51 += a5 * b1;
        }
        c[ct] = c00;
        c[ct + 1] = c01;
        c[ct + stride] = c10;
        c[ct + stride + 1] = c11;
        c[ct + 2 * stride] = c20;
        c[ct + 2 * stride + 1] = c21;
        c[ct + 3 * stride] = c30;
        c[ct + 3 * stride + 1] = c31;
        c[ct + 4 * stride] = c40;
        c[ct + 4 * stride + 1] = c41;
        c[ct + 5 * stride] = c50;
        c[ct + 5 * stride + 1] = c51;
    }
}
