package org.baryboot.estimation.classical.parts;

import org.baryboot.api.Remedy;

/** Huber's loss of a residual in units of a scale: quadratic up to k, and linear beyond. */
public record HuberLoss(double k, double scale) implements RowLoss {
    public static final double USUAL_K = 1.345;
    public static final Remedy GIVE_SCALE = new Remedy.SetOption("huber-scale", "X", "to fix the scale");

    /** Newton's step lands exactly on the edge of a flat stretch, which must not pass for a unique minimum. */
    private static final double INSIDE = 1 - 1e-9;

    @Override
    public Terms at(double eta, double response) {
        double residual = (eta - response) / scale;
        double clipped = Math.max(-k, Math.min(k, residual));
        return new Terms(
                clipped * (residual - clipped / 2),
                clipped / scale,
                Math.abs(residual) < k * INSIDE ? 1 / scale / scale : 0);
    }
}
