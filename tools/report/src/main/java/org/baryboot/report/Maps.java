package org.baryboot.report;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.baryboot.api.description.MatrixLayout;
import org.baryboot.report.figure.ColourScale;
import org.baryboot.report.figure.Figure;
import org.baryboot.report.figure.HeatMap;

/** Heat maps that can be compared by colour. Imaginary parts have a scale of their own, as they are often small. */
final class Maps {
    private final MatrixLayout layout;
    private final List<double[]> spanned;
    private final List<String> networks;

    /** The colours span all of these matrices, each given by its entries. */
    Maps(MatrixLayout layout, List<double[]> spanned) {
        this(layout, spanned, List.of());
    }

    /** Orders the rows by their networks, unless there are none. */
    Maps(MatrixLayout layout, List<double[]> spanned, List<String> networks) {
        this.layout = layout;
        this.spanned = spanned;
        this.networks = networks;
    }

    /** Adds one map, or two for a complex matrix. */
    void add(Page page, String name, String title, double[] entries) {
        addPart(page, name, layout.isComplex() ? title + ", real part" : title, entries, false);
        if (layout.isComplex()) {
            addPart(page, name + "-imaginary", title + ", imaginary part", entries, true);
        }
    }

    private void addPart(Page page, String name, String title, double[] entries, boolean imaginary) {
        ColourScale scale = ColourScale.spanning(spanned.stream()
                .flatMapToDouble(
                        matrix -> Arrays.stream(part(matrix, imaginary)).flatMapToDouble(Arrays::stream))
                .toArray());
        page.figure(
                name,
                () -> draw(title, part(entries, imaginary), scale),
                scale.isLogarithmic() ? "The colours are logarithmic away from zero." : "");
    }

    private Figure draw(String title, double[][] cells, ColourScale scale) {
        if (networks.isEmpty()) {
            return HeatMap.of(
                    title,
                    cells,
                    IntStream.range(0, layout.size()).mapToObj(layout::label).toList(),
                    scale);
        }
        List<Integer> order = IntStream.range(0, cells.length)
                .boxed()
                .sorted(Comparator.comparingInt(i -> networks.indexOf(networks.get(i))))
                .toList();
        double[][] ordered = order.stream()
                .map(i -> order.stream().mapToDouble(j -> cells[i][j]).toArray())
                .toArray(double[][]::new);
        return HeatMap.grouped(title, ordered, order.stream().map(networks::get).toList(), scale);
    }

    private double[][] part(double[] entries, boolean imaginary) {
        return imaginary ? layout.imaginaryPart(entries) : layout.realPart(entries);
    }

    /** Returns the values of some entries, and 0 for the others. */
    static double[] masked(double[] values, IntPredicate shown) {
        return IntStream.range(0, values.length)
                .mapToDouble(k -> shown.test(k) ? values[k] : 0)
                .toArray();
    }

    /** Returns what the entries of a layout are called. */
    static String plural(MatrixLayout layout) {
        return layout.isGraph() ? "edges" : "entries";
    }
}
