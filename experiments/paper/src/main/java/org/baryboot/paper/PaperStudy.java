package org.baryboot.paper;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.baryboot.api.Sample;
import org.baryboot.estimation.Method;
import org.baryboot.graphs.Graph;
import org.baryboot.graphs.Wsbm;

/**
 * The two coverage studies in Kroshnin, Spokoiny and Suvorikova, <i>Multiplier bootstrap for Bures-Wasserstein
 * barycenters</i>, with the results that its authors published. Their estimator is {@link
 * org.baryboot.graphs.Graphs#barycenter()}.
 */
public enum PaperStudy {
    /** On {@link #wsbmPopulation}, at n = 10, 30 and 100. */
    WSBM(List.of(10, 30, 100)),
    /** On an {@link EegbciPopulation}, at n = 10, 50 and 70. */
    EEGBCI(List.of(10, 50, 70));

    private record Published(PaperStudy study, Method method, int n, double mean, OptionalDouble sd) {}

    private static final List<Published> PUBLISHED = List.of(
            new Published(WSBM, Method.REFIT, 10, 0.343, OptionalDouble.of(0.047)),
            new Published(WSBM, Method.REFIT, 30, 0.204, OptionalDouble.of(0.033)),
            new Published(WSBM, Method.REFIT, 100, 0.106, OptionalDouble.of(0.018)),
            new Published(WSBM, Method.ASYMPTOTIC, 10, 0.356, OptionalDouble.of(0.047)),
            new Published(WSBM, Method.ASYMPTOTIC, 30, 0.206, OptionalDouble.of(0.034)),
            new Published(WSBM, Method.ASYMPTOTIC, 100, 0.089, OptionalDouble.of(0.017)),
            new Published(EEGBCI, Method.REFIT, 10, 0.366, OptionalDouble.empty()),
            new Published(EEGBCI, Method.REFIT, 50, 0.227, OptionalDouble.empty()),
            new Published(EEGBCI, Method.REFIT, 70, 0.183, OptionalDouble.empty()));

    @SuppressWarnings("ImmutableEnumChecker") // From List.of.
    private final List<Integer> sampleSizes;

    PaperStudy(List<Integer> sampleSizes) {
        this.sampleSizes = sampleSizes;
    }

    /** Returns the paper's simulated population: 8,000 graphs on 40 nodes. */
    public static Sample<Graph> wsbmPopulation(long seed) {
        return Wsbm.onNodes(40).sample(8000, seed);
    }

    /** Returns the paper's settings, 100 curves of 1,000 draws with Poisson weights, for refit, asymptotic and calibrated. */
    public CoverageStudy study() {
        return CoverageStudy.atSampleSizes(sampleSizes)
                .withMethods(List.of(Method.REFIT, Method.ASYMPTOTIC, Method.CALIBRATED));
    }

    /** Returns the published mean of the Kolmogorov distance, if the paper has this row's size, method and scheme. */
    public OptionalDouble publishedMean(CoverageRow ours) {
        return find(ours).mapToDouble(Published::mean).findFirst();
    }

    /** Returns the published standard deviation of the Kolmogorov distance, if there is one. */
    public OptionalDouble publishedSd(CoverageRow ours) {
        return find(ours).flatMapToDouble(row -> row.sd().stream()).findFirst();
    }

    private Stream<Published> find(CoverageRow ours) {
        boolean poisson = ours.scheme().map("poisson"::equals).orElse(true);
        return PUBLISHED.stream()
                .filter(row -> poisson
                        && row.study() == this
                        && row.n() == ours.sampleSize()
                        && row.method() == ours.method());
    }
}
