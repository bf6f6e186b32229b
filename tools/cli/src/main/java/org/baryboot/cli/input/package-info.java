/** From the options that name files to a sample with its design. */
@NullMarked
package org.baryboot.cli.input;

import org.jspecify.annotations.NullMarked;
