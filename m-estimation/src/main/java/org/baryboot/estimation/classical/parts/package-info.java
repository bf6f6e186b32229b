/** What the estimators of location and regression share. */
@NullMarked
package org.baryboot.estimation.classical.parts;

import org.jspecify.annotations.NullMarked;
