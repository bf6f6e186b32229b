/** Further centres of a sample of matrices. They use only what is exported, as any plugin would. */
@NullMarked
package org.baryboot.geometry.centres;

import org.jspecify.annotations.NullMarked;
