/** Offers the classical estimators by name. */
@NullMarked
package org.baryboot.estimation.classical.provider;

import org.jspecify.annotations.NullMarked;
