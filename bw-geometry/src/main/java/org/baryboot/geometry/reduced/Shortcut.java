package org.baryboot.geometry.reduced;

/** A model that guesses a replicate's distance. All threads share it. */
public interface Shortcut {
    /** Returns what one thread guesses with. */
    Guesser newGuesser();

    /** Returns the share of a tolerance that is best left to the noise of a guess. */
    double noiseShare();

    /** Owns its buffers, and the guess that it returns. */
    interface Guesser {
        /**
         * Returns the guess for one replicate.
         *
         * @param weights the replicate's, which sum to 1
         * @param noise the relative error that sampling or an early stop may add
         */
        Guess guess(double[] weights, double noise);
    }

    /** What a model says of one replicate. */
    final class Guess {
        double distance;

        /** μ = ⟨D, JD⟩ / ‖D‖², the share of the displacement that comes from turning the roots. */
        double turning;

        /** The typical size of X₀⁻¹D. */
        double strain;

        /** What the displacement has of each offset beyond the change in its weight; empty if the model does not know. */
        final double[] headStart;

        Guess(int offsets) {
            headStart = new double[offsets];
        }

        public double distance() {
            return distance;
        }

        /** Returns the array itself, which must only be read. */
        public double[] headStart() {
            return headStart;
        }
    }
}
