/** Weighted graphs on a common set of nodes, and the estimators of their mean. */
@NullMarked
package org.baryboot.graphs;

import org.jspecify.annotations.NullMarked;
