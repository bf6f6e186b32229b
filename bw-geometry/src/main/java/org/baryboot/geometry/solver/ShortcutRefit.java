package org.baryboot.geometry.solver;

import org.baryboot.geometry.linalg.Matrix;
import org.baryboot.geometry.reduced.Probes;
import org.baryboot.geometry.reduced.Shortcut;

/** Takes a replicate's distance from a short cut where the probes vouch for it, and else from the sweeps. One thread owns it. */
final class ShortcutRefit implements RootRefit {
    private final Shortcut.Guesser guesser;
    private final Probes probes;
    private final SweepingRefit<?> sweeps;
    private final double[] weights;
    private double[] headStart = {};
    private double[] limits = {};
    boolean isSwept;

    ShortcutRefit(Shortcut shortcut, Probes probes, SweepingRefit<?> sweeps, int count) {
        guesser = shortcut.newGuesser();
        this.probes = probes;
        this.sweeps = sweeps;
        weights = new double[count];
    }

    @Override
    public double solve(double[] replicate) {
        System.arraycopy(replicate, 0, weights, 0, weights.length);
        Shortcut.Guess guess = guesser.guess(weights, probes.noise());
        headStart = guess.headStart();
        limits = probes.sweepLimits(guess);
        isSwept = false;
        return probes.accept(guess) ? guess.distance() : sweep();
    }

    private double sweep() {
        double distance = sweeps.solve(weights, headStart, limits);
        isSwept = true;
        return distance;
    }

    /** A guess is far better in its length than in its direction, so an estimate always comes from the sweeps. */
    @Override
    public Matrix root() {
        if (!isSwept) {
            sweep();
        }
        return sweeps.root();
    }
}
