/** The tests of a term for many independent observations: a few passes over them, and all draws as one product. */
@NullMarked
package org.baryboot.estimation.cohort;

import org.jspecify.annotations.NullMarked;
