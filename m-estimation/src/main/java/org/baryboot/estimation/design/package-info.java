/** What is resampled: observations, clusters, strata, and the ways to relabel them. */
@NullMarked
package org.baryboot.estimation.design;

import org.jspecify.annotations.NullMarked;
