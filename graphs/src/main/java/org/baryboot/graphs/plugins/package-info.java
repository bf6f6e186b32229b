/** The estimators for graphs, by name. */
@NullMarked
package org.baryboot.graphs.plugins;

import org.jspecify.annotations.NullMarked;
