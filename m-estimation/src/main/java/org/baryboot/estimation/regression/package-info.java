/** Covariates as the columns of a linear model, and what is checked of them. */
@NullMarked
package org.baryboot.estimation.regression;

import org.jspecify.annotations.NullMarked;
