package org.baryboot.cli.console;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Pipe;
import java.util.Objects;

/** A stream whose reader, such as head, may leave early. A full disk is another matter. */
final class PipeOutput extends FilterOutputStream {
    private boolean readerLeft;

    PipeOutput(OutputStream out) {
        super(out);
    }

    @Override
    public void write(byte[] buffer, int offset, int length) throws IOException {
        try {
            if (!readerLeft) {
                out.write(buffer, offset, length);
            }
        } catch (IOException failure) {
            if (!isBrokenPipe(failure)) {
                throw failure;
            }
            readerLeft = true;
        }
    }

    /** Java gives no error number, only the system's words in the user's language. So break a pipe, and compare. */
    private static boolean isBrokenPipe(IOException failure) throws IOException {
        Pipe pipe = Pipe.open();
        pipe.source().close();
        try (Pipe.SinkChannel sink = pipe.sink()) {
            sink.write(ByteBuffer.allocate(1));
            return false;
        } catch (IOException broken) {
            return Objects.equals(broken.getMessage(), failure.getMessage());
        }
    }
}
