/** What a command found, and the folder in which it is saved. */
@NullMarked
package org.baryboot.cli.result;

import org.jspecify.annotations.NullMarked;
