package org.baryboot.report.figure;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.Shape;
import java.awt.geom.Point2D;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlacementTest {
    @Test
    void crowdedLabelsKeepTheirOrderAndTheirDistanceAlsoAcrossTheTop() {
        double gap = 0.04;
        double[] angles = IntStream.range(0, 400)
                .mapToDouble(k -> (k + 0.5) * Math.PI / 200)
                .toArray();
        List<Integer> wanted = IntStream.range(390, 420).mapToObj(k -> k % 400).toList();

        Map<Integer, Double> placed = new TreeMap<>(RimLabels.place(wanted, angles, gap));

        assertThat(placed).containsKey(390).hasSizeBetween(8, 29);
        double last = List.copyOf(placed.values()).get(placed.size() - 1) - 2 * Math.PI;
        for (double angle : placed.values()) {
            assertThat(angle - last).isGreaterThan(0.999 * gap);
            last = angle;
        }
    }

    @ParameterizedTest
    @CsvSource({"200, 300, 200", "3, 300, 200", "10, 300, 0", "2, 0, 0"})
    void theOutlineHoldsAllPointsAndStaysNearThem(int count, double width, double height) {
        Random random = new Random(1);
        List<Point2D> points = IntStream.range(0, count)
                .<Point2D>mapToObj(k -> new Point2D.Double(width * random.nextDouble(), height * random.nextDouble()))
                .toList();

        Shape outline = Outline.around(points, 10);

        assertThat(points).allMatch(outline::contains);
        assertThat(outline.getBounds2D().getHeight()).isLessThan(height + 41);
        assertThat(outline.getBounds2D().getWidth()).isLessThan(width + 41);
    }
}
