package org.baryboot.report;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.baryboot.api.description.MatrixLayout;
import org.baryboot.report.figure.ColourScale;
import org.baryboot.report.figure.HeatMap;

/** Heat maps that can be compared by colour. Imaginary parts have a scale of their own, as they are often small. */
final class Maps {
    private final MatrixLayout layout;
    private final List<double[]> spanned;

    /** The colours span all of these matrices, each given by its entries. */
    Maps(MatrixLayout layout, List<double[]> spanned) {
        this.layout = layout;
        this.spanned = spanned;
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
                () -> HeatMap.of(
                        title,
                        part(entries, imaginary),
                        IntStream.range(0, layout.size())
                                .mapToObj(layout::label)
                                .toList(),
                        scale),
                scale.isLogarithmic() ? "The colours are logarithmic away from zero." : "");
    }

    private double[][] part(double[] entries, boolean imaginary) {
        return imaginary ? layout.imaginaryPart(entries) : layout.realPart(entries);
    }

    /** Returns what the entries of a layout are called. */
    static String plural(MatrixLayout layout) {
        return layout.isGraph() ? "edges" : "entries";
    }
}
