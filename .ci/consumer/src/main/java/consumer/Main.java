package consumer;

import java.util.List;
import java.util.Map;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.OptionValues;
import org.baryboot.api.RegressionRow;
import org.baryboot.api.Sample;
import org.baryboot.estimation.Bootstrap;
import org.baryboot.estimation.Catalog;
import org.baryboot.estimation.ConfidenceSet;
import org.baryboot.estimation.classical.Table;
import org.baryboot.geometry.BuresWasserstein;
import org.baryboot.graphs.Graphs;
import org.baryboot.graphs.Wsbm;
import org.baryboot.schemes.Schemes;

/** Prints one fact on each line, for the script to check. */
public final class Main {
    private Main() {}

    public static void main(String[] args) {
        System.out.println("named " + Bootstrap.class.getModule().isNamed());
        System.out.println("kernel " + BuresWasserstein.kernel(20));
        barycenter();
        plugin();
    }

    private static void barycenter() {
        Sample<HermitianMatrix> sample = Wsbm.onNodes(21).sample(30, 1).map(Graphs::embed);
        Bootstrap bootstrap = Bootstrap.using(Schemes.poisson()).withSeed(1).withReplicates(100);
        ConfidenceSet<HermitianMatrix> set = bootstrap.run(BuresWasserstein.barycenter(), sample);
        System.out.println("radius " + set.radius(0.95));
    }

    /** The 0.8-expectile of a fair coin is 0.8. */
    private static void plugin() {
        Catalog catalog = Catalog.load();
        Sample<RegressionRow> coin =
                Table.empty().withNumbers("y", 0, 1, 0, 1, 0, 1, 0, 1).regression("y", List.of());
        OptionValues upper = new OptionValues(Map.of("tau", "0.8"));
        ConfidenceSet<?> set = Bootstrap.using(catalog.scheme("mammen", OptionValues.none()))
                .withSeed(1)
                .run(catalog.estimator("expectile", RegressionRow.class, upper), coin);
        System.out.println("expectile " + (float) set.fit().entries()[0]);
        System.out.println("failures " + set.failures().size());
        System.out.println(
                "plugins " + catalog.estimators().size() + " " + catalog.schemes().size());
    }
}
