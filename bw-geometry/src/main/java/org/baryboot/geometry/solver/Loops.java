package org.baryboot.geometry.solver;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import org.baryboot.api.ParallelLoop;
import org.jspecify.annotations.Nullable;

/** Collects the results of a parallel loop in order. */
public final class Loops {
    private Loops() {}

    public static <T> List<T> map(ParallelLoop loop, int count, IntFunction<T> function) {
        List<@Nullable T> results = new ArrayList<>(Collections.nCopies(count, null));
        loop.forEach(count, i -> results.set(i, function.apply(i)));
        return List.copyOf(results);
    }
}
