package org.baryboot.paper.coverage;

import java.io.Serializable;
import java.util.Optional;
import org.baryboot.api.WeightScheme;
import org.baryboot.estimation.Bootstrap;
import org.baryboot.estimation.Method;

/** One way of making a confidence set. */
public record Procedure(Method method, String schemeName, WeightScheme scheme) implements Serializable {
    public static boolean drawsWeights(Method method) {
        return method == Method.REFIT || method == Method.LINEAR;
    }

    public Optional<String> usedScheme() {
        return drawsWeights(method) ? Optional.of(schemeName) : Optional.empty();
    }

    /** Returns the bootstrap on the calling thread; a study is parallel in its outer loop. */
    public Bootstrap bootstrap() {
        return Bootstrap.using(scheme).withMethod(method).withThreads(1);
    }
}
