/**
 * The barycenter of real positive semi-definite matrices Sᵢ, computed on square roots: Q = XXᵀ is the barycenter when X
 * is the weighted mean of the roots Yᵢ of the Sᵢ that are nearest to X.
 *
 * <p>Finding Yᵢ takes a decomposition. An {@code Anchor} pays for that once; nearby, a {@code Rotator} turns each Yᵢ
 * with matrix products alone. {@code docs/mathematics.md} derives the formulas.
 */
@NullMarked
package org.baryboot.geometry.solver;

import org.jspecify.annotations.NullMarked;
