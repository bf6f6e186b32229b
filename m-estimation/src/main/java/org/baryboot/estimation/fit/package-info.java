/** An estimator's solution for a sample or for its groups, with whatever the plugin returned checked. */
@NullMarked
package org.baryboot.estimation.fit;

import org.jspecify.annotations.NullMarked;
