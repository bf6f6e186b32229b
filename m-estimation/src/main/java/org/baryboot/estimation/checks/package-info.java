/** The variations of a model that a careful reviewer would ask for, and whether they overturn its verdict. */
@NullMarked
package org.baryboot.estimation.checks;

import org.jspecify.annotations.NullMarked;
