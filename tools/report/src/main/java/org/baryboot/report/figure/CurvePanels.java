package org.baryboot.report.figure;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import org.baryboot.api.internal.text.Words;
import org.baryboot.estimation.Curve;
import org.baryboot.estimation.Interval;

/** A small panel for each curve. They are not XChart's, whose panels differ in size when only some have tick labels. */
public final class CurvePanels {
    private static final int MOST_COLUMNS = 4;
    private static final int GAP = 18;
    private static final int HEADING = 22;
    private static final int TICK_LABELS = 20;
    private static final int AXIS_TITLE = 22;
    private static final Color BAND = new Color(0xC9E1F0);
    private static final Color GRID = new Color(0xEEEEEE);

    /** Values from end to end of so many pixels. */
    private record Ruler(double from, double to, int length) {
        static Ruler spanning(DoubleStream values, double margin, int length) {
            DoubleSummaryStatistics range = values.filter(Double::isFinite).summaryStatistics();
            double size = Math.max(Math.abs(range.getMin()), Math.abs(range.getMax()));
            double span = range.getMax() - range.getMin();
            double extra = span > 1e-9 * size ? margin * span : size > 0 ? size / 10 : 1;
            return new Ruler(range.getMin() - extra, range.getMax() + extra, length);
        }

        /** A band without limits fills the panel. */
        double place(double value) {
            return length * Math.max(0, Math.min(1, (value - from) / (to - from)));
        }

        double[] ticks() {
            double step = Charts.roundStep((to - from) / 5);
            return LongStream.rangeClosed((long) Math.ceil(from / step), (long) Math.floor(to / step))
                    .mapToDouble(k -> k * step)
                    .toArray();
        }
    }

    private final Ruler x;
    private final Ruler y;

    private CurvePanels(List<Curve> curves) {
        boolean alone = curves.size() == 1;
        x = Ruler.spanning(curves.get(0).places().stream().mapToDouble(place -> place), 0, alone ? 380 : 194);
        y = Ruler.spanning(
                curves.stream()
                        .flatMap(curve -> curve.means().stream())
                        .flatMapToDouble(mean -> DoubleStream.of(mean.lower(), mean.estimate(), mean.upper())),
                0.05,
                alone ? 240 : 150);
    }

    /** Draws curves along one covariate, all on the same axes. */
    public static Figure of(List<Curve> curves, String quantity) {
        return new CurvePanels(curves).figure(curves, quantity);
    }

    private Figure figure(List<Curve> curves, String quantity) {
        int rows = (curves.size() + MOST_COLUMNS - 1) / MOST_COLUMNS;
        int columns = (curves.size() + rows - 1) / rows;
        double widestTick = DoubleStream.of(y.ticks())
                .map(tick -> Pen.SMALL.width(label(tick)))
                .max()
                .orElse(0);
        int left = AXIS_TITLE + (int) widestTick + 8;
        int across = columns * (x.length() + GAP);
        int rowHeight = HEADING + y.length() + TICK_LABELS;
        return new Figure(left + across, rows * rowHeight + AXIS_TITLE, graphics -> {
            Charts.smooth(graphics);
            Pen.PLAIN.writeUpwards(graphics, quantity, 9, rows * rowHeight / 2.0, Pen.CENTRE);
            String covariate = Pen.PLAIN.shortened(curves.get(0).covariate(), across);
            Pen.PLAIN.write(graphics, covariate, left + (across - GAP) / 2.0, rows * rowHeight + 9, Pen.CENTRE);
            for (int k = 0; k < curves.size(); k++) {
                int column = k % columns;
                int row = k / columns;
                int originX = left + column * (x.length() + GAP);
                int originY = row * rowHeight + HEADING + y.length();
                graphics.translate(originX, originY);
                paint(graphics, curves.get(k), column == 0);
                graphics.translate(-originX, -originY);
            }
        });
    }

    private void paint(Graphics2D graphics, Curve curve, boolean startsRow) {
        graphics.setStroke(Charts.stroke(1));
        for (double tick : y.ticks()) {
            graphics.setColor(GRID);
            graphics.draw(new Line2D.Double(0, -y.place(tick), x.length(), -y.place(tick)));
            if (startsRow) {
                Pen.SMALL.write(graphics, label(tick), -5, -y.place(tick), Pen.RIGHT);
            }
        }
        for (double tick : x.ticks()) {
            graphics.setColor(Color.GRAY);
            graphics.draw(new Line2D.Double(x.place(tick), 0, x.place(tick), 3));
            Pen.SMALL.write(graphics, label(tick), x.place(tick), 11, Pen.CENTRE);
        }
        Path2D band = trace(curve, Interval::upper);
        for (int k = curve.places().size() - 1; k >= 0; k--) {
            band.lineTo(
                    x.place(curve.places().get(k)),
                    -y.place(curve.means().get(k).lower()));
        }
        graphics.setColor(BAND);
        graphics.fill(band);
        graphics.setColor(Color.GRAY);
        graphics.drawRect(0, -y.length(), x.length(), y.length());
        graphics.setColor(Charts.COLOURS.get(0));
        graphics.setStroke(Charts.stroke(2));
        graphics.draw(trace(curve, Interval::estimate));
        Pen.TITLE.write(graphics, Pen.TITLE.shortened(curve.network(), x.length()), 0, -y.length() - 10, Pen.LEFT);
    }

    private Path2D trace(Curve curve, ToDoubleFunction<Interval> value) {
        Path2D path = new Path2D.Double();
        path.moveTo(
                x.place(curve.places().get(0)),
                -y.place(value.applyAsDouble(curve.means().get(0))));
        for (int k = 1; k < curve.places().size(); k++) {
            path.lineTo(
                    x.place(curve.places().get(k)),
                    -y.place(value.applyAsDouble(curve.means().get(k))));
        }
        return path;
    }

    private static String label(double tick) {
        return Words.number(tick, 7);
    }
}
