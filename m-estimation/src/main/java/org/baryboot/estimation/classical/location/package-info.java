/** Means, quantiles and robust locations of rows. */
@NullMarked
package org.baryboot.estimation.classical.location;

import org.jspecify.annotations.NullMarked;
