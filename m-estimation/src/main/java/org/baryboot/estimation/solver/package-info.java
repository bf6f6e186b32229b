/** The generic weighted solver, and the stand-ins for whatever a model leaves out. It is not exported. */
@NullMarked
package org.baryboot.estimation.solver;

import org.jspecify.annotations.NullMarked;
