/** Arithmetic on rows, and empirical distributions. */
@NullMarked
package org.baryboot.estimation.math;

import org.jspecify.annotations.NullMarked;
