/** Square matrices as files hold them: in stacks, as triangles, and not quite symmetric. */
@NullMarked
package org.baryboot.formats.matrix;

import org.jspecify.annotations.NullMarked;
