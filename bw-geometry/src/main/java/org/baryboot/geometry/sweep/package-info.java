/** Keeps the roots of a sample aligned with a candidate that moves, by matrix products alone. */
@NullMarked
package org.baryboot.geometry.sweep;

import org.jspecify.annotations.NullMarked;
