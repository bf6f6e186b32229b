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
    /** A confidence set's radius and its draws, ascending, all on the scale of the true draws. */
    public record Curve(double radius, double[] draws) {}

    Replicate encode(int index) {
        DoubleStream.Builder values = DoubleStream.builder();
        Arrays.stream(trueDraws).forEach(values);
        for (Curve curve : curves) {
            Arrays.stream(curve.draws()).forEach(values.add(curve.radius()));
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
            Curve curve = new Curve(values.get(), new double[design.replicates()]);
            values.get(curve.draws());
            curves.add(curve);
        }
        return new Trial(trueDraws, curves, replicate.failure());
    }
}
