package org.baryboot.api.spaces;

import java.util.List;
import org.baryboot.api.internal.math.Vectors;

/** Unit vectors without a sign. */
final class AxisSpace extends Sphere {
    AxisSpace(List<String> names) {
        super(names);
    }

    @Override
    public double[] representative(double[] point, double[] near) {
        return Vectors.dot(point, near) < 0 ? Vectors.times(-1, point) : point;
    }

    @Override
    public double distance(double[] a, double[] b) {
        return super.distance(representative(point(a), point(b)), b);
    }
}
