/** Tests of whether groups estimate the same parameter. */
@NullMarked
package org.baryboot.estimation.comparison;

import org.jspecify.annotations.NullMarked;
