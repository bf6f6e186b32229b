/**
 * What a plugin implements.
 *
 * <p>An {@link org.baryboot.api.Estimator} turns a {@link org.baryboot.api.Sample} into a {@link
 * org.baryboot.api.Model}: a parameter space, a loss, and whatever else it knows. A {@link
 * org.baryboot.api.WeightScheme} draws the weights of one replicate. A {@link org.baryboot.api.Provider} gives either
 * a name and options.
 *
 * <p>Values are immutable and copy arrays at the boundary. They are serializable only so that a cluster can ship them
 * between copies of one release; the serial form is no storage format.
 */
@NullMarked
package org.baryboot.api;

import org.jspecify.annotations.NullMarked;
