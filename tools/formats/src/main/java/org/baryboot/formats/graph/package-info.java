/** Graphs given as edges: edge lists and GraphML. */
@NullMarked
package org.baryboot.formats.graph;

import org.jspecify.annotations.NullMarked;
