/** The model θ(z) = θ₀ + Bz, fitted as an M-estimator of its own and tested as a linear model. */
@NullMarked
package org.baryboot.estimation.lifted;

import org.jspecify.annotations.NullMarked;
