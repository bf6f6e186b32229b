/** The random weights and multipliers of a replicate. */
@NullMarked
package org.baryboot.estimation.weights;

import org.jspecify.annotations.NullMarked;
