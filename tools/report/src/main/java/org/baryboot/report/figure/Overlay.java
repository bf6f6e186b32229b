package org.baryboot.report.figure;

import java.awt.Graphics2D;
import java.util.function.BiConsumer;
import org.knowm.xchart.internal.chartpart.Annotation;

/** Draws on top of a chart, at places given in its data. */
final class Overlay extends Annotation {
    private final BiConsumer<Graphics2D, Overlay> painter;

    Overlay(BiConsumer<Graphics2D, Overlay> painter) {
        super(false);
        this.painter = painter;
    }

    @Override
    public void paint(Graphics2D graphics) {
        painter.accept(graphics, this);
    }

    int x(double value) {
        return getXAxisScreenValue(value);
    }

    int y(double value) {
        return getYAxisScreenValue(value);
    }
}
