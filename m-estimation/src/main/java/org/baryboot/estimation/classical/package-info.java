/** Tables, and the classical estimators of location and regression that work on their rows. */
@NullMarked
package org.baryboot.estimation.classical;

import org.jspecify.annotations.NullMarked;
