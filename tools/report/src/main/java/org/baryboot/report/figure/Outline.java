package org.baryboot.report.figure;

import java.awt.Shape;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/** A convex hull whose straight sides bulge towards an ellipse. It comes from the points alone, so it fits any head. */
final class Outline {
    private static final int RAYS = 120;
    private static final int SMOOTHINGS = 80;

    private Outline() {}

    /** Returns a smooth shape around the points, which passes their bounding box by at most twice the margin. */
    static Shape around(List<Point2D> points, double margin) {
        DoubleSummaryStatistics xs = points.stream().mapToDouble(Point2D::getX).summaryStatistics();
        DoubleSummaryStatistics ys = points.stream().mapToDouble(Point2D::getY).summaryStatistics();
        Point2D centre = new Point2D.Double(xs.getAverage(), ys.getAverage());
        List<Point2D> rays = directions(xs.getMax() - xs.getMin() + 2 * margin, ys.getMax() - ys.getMin() + 2 * margin);
        double[] least = reaches(points, centre, rays, directions(1, 1), margin);
        List<Point2D> boxSides = IntStream.range(0, 4)
                .mapToObj(side -> directions(1, 1).get(side * RAYS / 4))
                .toList();
        double[] most = reaches(points, centre, rays, boxSides, 2 * margin);
        double[] reach = least;
        for (int round = 0; round < SMOOTHINGS; round++) {
            double[] before = reach;
            reach = IntStream.range(0, RAYS)
                    .mapToDouble(k -> {
                        double mean = (before[(k + RAYS - 1) % RAYS] + before[k] + before[(k + 1) % RAYS]) / 3;
                        return Math.max(least[k], Math.min(mean, most[k]));
                    })
                    .toArray();
        }
        Path2D path = new Path2D.Double();
        path.moveTo(centre.getX() + reach[0] * rays.get(0).getX(), centre.getY());
        for (int k = 1; k < RAYS; k++) {
            path.lineTo(
                    centre.getX() + reach[k] * rays.get(k).getX(),
                    centre.getY() + reach[k] * rays.get(k).getY());
        }
        path.closePath();
        return path;
    }

    private static List<Point2D> directions(double width, double height) {
        return IntStream.range(0, RAYS)
                .mapToDouble(k -> 2 * Math.PI * k / RAYS)
                .<Point2D>mapToObj(angle -> new Point2D.Double(width * Math.cos(angle), height * Math.sin(angle)))
                .toList();
    }

    /** Returns how far each ray runs until it meets a wall, where a wall stands a margin beyond the points along each normal. */
    private static double[] reaches(
            List<Point2D> points, Point2D centre, List<Point2D> rays, List<Point2D> normals, double margin) {
        double[] walls = normals.stream()
                .mapToDouble(normal -> points.stream()
                                .mapToDouble(point -> dot(point, normal))
                                .max()
                                .orElseThrow()
                        - dot(centre, normal)
                        + margin)
                .toArray();
        return rays.stream()
                .mapToDouble(ray -> IntStream.range(0, walls.length)
                        .filter(k -> dot(ray, normals.get(k)) > 0)
                        .mapToDouble(k -> walls[k] / dot(ray, normals.get(k)))
                        .min()
                        .orElseThrow())
                .toArray();
    }

    private static double dot(Point2D first, Point2D second) {
        return first.getX() * second.getX() + first.getY() * second.getY();
    }
}
