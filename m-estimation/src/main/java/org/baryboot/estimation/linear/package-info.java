/** The least-squares algebra of one term among others, with weights and clusters. */
@NullMarked
package org.baryboot.estimation.linear;

import org.jspecify.annotations.NullMarked;
