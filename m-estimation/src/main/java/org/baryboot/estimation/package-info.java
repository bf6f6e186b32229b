/**
 * Fits M-estimators and says how far to trust them.
 *
 * <p>{@code Fit} is the point estimate. {@code Bootstrap} holds the settings of a run and gives a {@code
 * ConfidenceSet}, or a {@code Comparison} of groups. {@code Catalog} finds estimators and schemes by name.
 */
@NullMarked
package org.baryboot.estimation;

import org.jspecify.annotations.NullMarked;
