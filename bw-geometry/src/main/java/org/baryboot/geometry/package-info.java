/**
 * The Bures–Wasserstein geometry of positive semi-definite matrices, real or complex. Start at {@link
 * org.baryboot.geometry.BuresWasserstein}.
 */
@NullMarked
package org.baryboot.geometry;

import org.jspecify.annotations.NullMarked;
