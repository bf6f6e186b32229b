package org.baryboot.formats.sample;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.baryboot.api.Remedy;
import org.baryboot.api.internal.text.Words;
import org.baryboot.formats.common.Notes;
import org.baryboot.formats.common.ScaleGap;
import org.baryboot.formats.matrix.RawMatrix;

/** Warns if the observations seem to be of two kinds, such as two measures or two units. The first sign is enough. */
final class UnlikeKinds {
    /** Sessions, tasks and runs are what a study compares; these entities of BIDS say how a matrix was computed. */
    private static final Pattern METHOD = Pattern.compile("(?<=_)(atlas|seg|meas|stat|band|space|desc)-\\p{Alnum}+");

    /** A gap between amplitudes or edge weights that no spread among subjects explains. Variances have its square. */
    private static final double WIDE_GAP = 30;

    /** The gap that is enough if the names differ across it too. */
    private static final double NAMED_GAP = 10;

    private static final int SHOWN = 4;

    private final List<RawMatrix> matrices;
    private final boolean graphs;
    private final Notes notes;

    UnlikeKinds(List<RawMatrix> matrices, boolean graphs, Notes notes) {
        this.matrices = matrices;
        this.graphs = graphs;
        this.notes = notes;
    }

    void check() {
        Stream.<Supplier<Map<String, List<RawMatrix>>>>of(this::bySize, this::byForm, this::byEntities)
                .map(Supplier::get)
                .filter(kinds -> kinds.size() > 1)
                .findFirst()
                .ifPresent(this::warn);
    }

    private void warn(Map<String, List<RawMatrix>> kinds) {
        List<String> listed = kinds.entrySet().stream()
                .map(kind -> kind.getKey() + " ("
                        + Words.some(
                                kind.getValue().stream()
                                        .map(matrix -> matrix.name)
                                        .toList(),
                                SHOWN) + ")")
                .toList();
        notes.warn(
                "The observations seem to be of " + kinds.size() + " kinds: " + Words.some(listed) + ".",
                new Remedy.Action("give one kind at a time"),
                new Remedy.Action("bring them to one measure and unit"));
    }

    private Map<String, List<RawMatrix>> bySize() {
        double[] sizes = matrices.stream().mapToDouble(this::size).toArray();
        Map<String, List<RawMatrix>> kinds = new LinkedHashMap<>();
        ScaleGap.of(sizes).filter(this::separatesKinds).ifPresent(gap -> {
            for (List<Integer> side : List.of(gap.large(), gap.small())) {
                kinds.put(
                        (graphs ? "a mean edge weight of " : "a mean variance of ") + ScaleGap.range(side, sizes),
                        side.stream().map(matrices::get).toList());
            }
        });
        return kinds;
    }

    private boolean separatesKinds(ScaleGap gap) {
        if (gap.ratio() >= (graphs ? WIDE_GAP : WIDE_GAP * WIDE_GAP)) {
            return true;
        }
        List<String> small = patterns(gap.small());
        List<String> large = patterns(gap.large());
        // A name pattern that only one observation has may be just its name.
        return gap.ratio() >= NAMED_GAP
                && small.size() < gap.small().size()
                && large.size() < gap.large().size()
                && small.stream().noneMatch(large::contains);
    }

    /** Returns the distinct names, without their subjects and numbers. */
    private List<String> patterns(List<Integer> side) {
        return side.stream()
                .map(k -> matrices.get(k).name.replaceAll("sub-\\p{Alnum}+|\\d+", ""))
                .distinct()
                .toList();
    }

    private double size(RawMatrix matrix) {
        if (!graphs) {
            return IntStream.range(0, matrix.size())
                    .mapToDouble(i -> matrix.real(i, i))
                    .average()
                    .orElseThrow();
        }
        double sum = 0;
        long edges = 0;
        for (double[] row : matrix.real()) {
            for (double weight : row) {
                sum += Math.abs(weight);
                edges += weight == 0 ? 0 : 1;
            }
        }
        return sum / Math.max(1, edges);
    }

    private static DoubleStream weights(RawMatrix graph) {
        return Arrays.stream(graph.real()).flatMapToDouble(Arrays::stream).filter(weight -> weight != 0);
    }

    private static boolean hasMoreWeightsThan(int count, RawMatrix matrix) {
        int found = 0;
        for (int i = 0; i < matrix.size() && found <= count; i++) {
            for (int j = 0; j < matrix.size(); j++) {
                found += matrix.real(i, j) == 0 ? 0 : 1;
            }
        }
        return found > count;
    }

    private Map<String, List<RawMatrix>> byForm() {
        // The identity is as much a covariance as a correlation, and a graph without edges has either form.
        List<RawMatrix> telling = matrices.stream()
                .filter(matrix -> hasMoreWeightsThan(graphs ? 0 : matrix.size(), matrix))
                .toList();
        return graphs
                ? kinds(telling, graph -> weights(graph).allMatch(weight -> weight == 1) ? "unweighted" : "weighted")
                : kinds(telling, matrix -> Diagonals.isAll(matrix, 1) ? "correlations" : "covariances");
    }

    private Map<String, List<RawMatrix>> byEntities() {
        return kinds(matrices, matrix -> {
            String found = METHOD.matcher(matrix.name)
                    .results()
                    .map(MatchResult::group)
                    .collect(Collectors.joining("_"));
            return found.isEmpty() ? "plain" : found;
        });
    }

    private static Map<String, List<RawMatrix>> kinds(List<RawMatrix> some, Function<RawMatrix, String> kind) {
        return some.stream().collect(Collectors.groupingBy(kind, LinkedHashMap::new, Collectors.toList()));
    }
}
