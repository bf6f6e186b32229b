package org.baryboot.graphs;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.module.ModuleFinder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.baryboot.api.OptionValues;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.Sample;
import org.baryboot.api.Solution;
import org.baryboot.graphs.plugins.GraphBarycenterProvider;
import org.junit.jupiter.api.Test;

class ProvidersTest {
    @Test
    void moduleAndClassPathOfferTheSameProviders() throws Exception {
        Path classes = Path.of(
                Graph.class.getProtectionDomain().getCodeSource().getLocation().toURI());
        assertThat(ModuleFinder.of(classes)
                        .find("org.baryboot.graphs")
                        .orElseThrow()
                        .descriptor()
                        .provides())
                .flatExtracting(provides -> provides.providers())
                .isEqualTo(Files.readAllLines(classes.resolve("META-INF/services/org.baryboot.api.EstimatorProvider")));
    }

    @Test
    void bothAlgorithmsFindOneMean() {
        Solution<Graph> fast = solve("fast");
        Solution<Graph> plain = solve("fixed-point");
        assertThat(Graphs.distance(fast.estimate(), plain.estimate())).isLessThan(1e-10);
    }

    private static Solution<Graph> solve(String algorithm) {
        Sample<Graph> sample = Wsbm.onNodes(8).sample(5, 1);
        return new GraphBarycenterProvider()
                .create(new OptionValues(Map.of("algorithm", algorithm)))
                .model(sample)
                .solver()
                .orElseThrow()
                .solve(sample.weights(), ParallelLoop.sequential());
    }
}
