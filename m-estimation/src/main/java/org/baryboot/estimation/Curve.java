package org.baryboot.estimation;

import java.util.List;
import java.util.stream.IntStream;
import org.baryboot.estimation.regression.NetworkCurves;

/**
 * How the mean observed link within a network runs along a covariate, while the others keep their distribution in the sample.
 * It has the shape that the model allows: straight, unless the term is a logarithm or a spline.
 *
 * @param places values of the covariate, ascending, over the middle 95 % of the observations
 * @param means the mean at each place, with its band
 */
public record Curve(String covariate, String network, List<Double> places, List<Interval> means) {
    /** Copies the lists. */
    public Curve {
        places = List.copyOf(places);
        means = List.copyOf(means);
    }

    static List<Curve> of(NetworkCurves curves, double level) {
        List<List<Interval>> byPlace = IntStream.range(0, curves.places().size())
                .mapToObj(place -> Effect.limits(curves.means().at(place), 1, curves.networks(), level))
                .toList();
        return IntStream.range(0, curves.networks().size())
                .mapToObj(k -> new Curve(
                        curves.column(),
                        curves.networks().get(k),
                        curves.places(),
                        byPlace.stream().map(means -> means.get(k)).toList()))
                .toList();
    }
}
