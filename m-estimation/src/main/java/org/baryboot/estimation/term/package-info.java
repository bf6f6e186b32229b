/** Tests of one term of a linear model of tangent vectors, and where its effects lie. */
@NullMarked
package org.baryboot.estimation.term;

import org.jspecify.annotations.NullMarked;
