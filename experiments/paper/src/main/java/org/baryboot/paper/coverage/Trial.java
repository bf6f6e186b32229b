package org.baryboot.paper.coverage;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.baryboot.api.Replicate;

/**
 * What one sample of a coverage study gave, and its form as a {@link Replicate}.
 *
 * @param trueDraws √n · d(θ̂, θ) of this sample and then of further ones; infinite where there was no estimate
 * @param curves one for each procedure; none if the sample failed
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never handed out.
public record Trial(double[] trueDraws, List<Curve> curves, Optional<String> failure) {
    /** A confidence set's radius and its draws, ascending, all on the scale of the true draws; and the hits of any {@link EntryChecks}. */
    public record Curve(double radius, double[] draws, double[] hits) {}

    Replicate encode(int index) {
        DoubleStream.Builder values = DoubleStream.builder();
        Arrays.stream(trueDraws).forEach(values);
        for (Curve curve : curves) {
            Arrays.stream(curve.draws()).forEach(values.add(curve.radius()));
            if (curve.hits().length > 0) {
                Arrays.stream(curve.hits()).forEach(values.add(curve.hits().length));
            }
        }
        double[] all = values.build().toArray();
        return failure.map(cause -> Replicate.failed(index, cause, all)).orElseGet(() -> Replicate.of(index, all));
    }

    public static Trial decode(Replicate replicate, StudyDesign design) {
        DoubleBuffer values = DoubleBuffer.wrap(replicate.values());
        double[] trueDraws = new double[1 + design.furtherDraws(replicate.index())];
        values.get(trueDraws);
        List<Curve> curves = new ArrayList<>();
        while (values.hasRemaining()) {
            double radius = values.get();
            double[] draws = new double[design.replicates()];
            values.get(draws);
            double[] hits = new double[design.checks().equals(EntryChecks.NONE) ? 0 : (int) values.get()];
            values.get(hits);
            curves.add(new Curve(radius, draws, hits));
        }
        return new Trial(trueDraws, curves, replicate.failure());
    }
}
