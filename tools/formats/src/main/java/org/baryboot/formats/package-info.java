/**
 * Files in and out. {@link org.baryboot.formats.Inputs} reads, {@link org.baryboot.formats.ReadOptions} settles what a
 * file leaves open, and {@link org.baryboot.formats.Outputs} writes.
 */
@NullMarked
package org.baryboot.formats;

import org.jspecify.annotations.NullMarked;
