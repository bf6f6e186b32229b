package org.baryboot.formats.array;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;

/** A file of named arrays, open for as long as they may be loaded. */
interface Archive extends Closeable {
    List<Variable> variables() throws IOException;
}
