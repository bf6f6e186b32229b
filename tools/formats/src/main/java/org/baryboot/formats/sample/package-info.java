/** From files and folders to a sample of aligned, repaired matrices or graphs. */
@NullMarked
package org.baryboot.formats.sample;

import org.jspecify.annotations.NullMarked;
