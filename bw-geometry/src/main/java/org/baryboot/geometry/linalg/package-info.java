/** Real square matrices as values, their decompositions, and the real form of Hermitian matrices. */
@NullMarked
package org.baryboot.geometry.linalg;

import org.jspecify.annotations.NullMarked;
