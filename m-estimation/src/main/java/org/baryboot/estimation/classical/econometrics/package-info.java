/** Quantile regression and two-stage least squares. They use only what is exported, as any plugin would. */
@NullMarked
package org.baryboot.estimation.classical.econometrics;

import org.jspecify.annotations.NullMarked;
