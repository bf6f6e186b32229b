import org.jspecify.annotations.NullMarked;

/**
 * Bures–Wasserstein geometry, and means of covariance matrices as estimators. Start Java with {@code --add-modules
 * jdk.incubator.vector} to make it several times faster.
 */
@NullMarked
module org.baryboot.geometry {
    requires transitive org.baryboot.api;
    requires static jdk.incubator.vector;
    requires static jdk.management;
    requires ojalgo;

    exports org.baryboot.geometry;
    exports org.baryboot.geometry.centres;

    provides org.baryboot.api.EstimatorProvider with
            org.baryboot.geometry.plugins.BarycenterProvider,
            org.baryboot.geometry.plugins.EuclideanMeanProvider,
            org.baryboot.geometry.plugins.LogEuclideanMeanProvider,
            org.baryboot.geometry.plugins.MedianProvider,
            org.baryboot.geometry.plugins.AffineMeanProvider,
            org.baryboot.geometry.plugins.GaussianBarycenterProvider;
    provides org.baryboot.api.internal.math.FloatProducts with
            org.baryboot.geometry.plugins.KernelProducts;
}
