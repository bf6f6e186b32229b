/** Regressions: losses of a linear predictor. */
@NullMarked
package org.baryboot.estimation.classical.linear;

import org.jspecify.annotations.NullMarked;
