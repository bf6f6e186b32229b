package org.baryboot.paper;

import java.io.Serializable;
import java.util.Optional;
import org.baryboot.api.WeightScheme;
import org.baryboot.estimation.Bootstrap;
import org.baryboot.estimation.Method;

/** One way of making a confidence set. */
record Procedure(Method method, String schemeName, WeightScheme scheme) implements Serializable {
    static boolean drawsWeights(Method method) {
        return method == Method.REFIT || method == Method.LINEAR;
    }

    Optional<String> usedScheme() {
        return drawsWeights(method) ? Optional.of(schemeName) : Optional.empty();
    }

    /** Returns the bootstrap on the calling thread; a study is parallel in its outer loop. */
    Bootstrap bootstrap() {
        return Bootstrap.using(scheme)
                .withMethod(method)
                .withKeptEstimates(false)
                .withThreads(1);
    }
}
