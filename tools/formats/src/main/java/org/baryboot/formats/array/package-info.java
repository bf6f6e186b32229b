/** The binary formats: NumPy's .npy and .npz, and MATLAB's .mat. */
@NullMarked
package org.baryboot.formats.array;

import org.jspecify.annotations.NullMarked;
