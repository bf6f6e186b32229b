package org.baryboot.cli.console;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import org.baryboot.api.internal.text.Words;

/** Standard output for results, and standard error for everything else. */
public final class Terminal {
    private final PrintWriter out;
    private final PrintWriter err;
    private final boolean interactive;
    private int statusLength;

    /** @param interactive whether someone watches standard error, so that a status line can be redrawn there */
    public Terminal(PrintWriter out, PrintWriter err, boolean interactive) {
        this.out = out;
        this.err = err;
        this.interactive = interactive;
    }

    /** Returns the terminal of this process. The start script knows whether someone watches; Java can only guess. */
    @SuppressWarnings("SystemConsoleNull") // Console.isTerminal needs Java 22, and a wrong guess only shows progress.
    public static Terminal ofProcess() {
        String guess = String.valueOf(System.console() != null);
        return new Terminal(
                writer(FileDescriptor.out),
                writer(FileDescriptor.err),
                Boolean.parseBoolean(System.getProperty("baryboot.terminal", guess)));
    }

    private static PrintWriter writer(FileDescriptor stream) {
        OutputStream bytes = new PipeOutput(new FileOutputStream(stream));
        return new PrintWriter(bytes, false, Charset.forName(System.getProperty("native.encoding", "UTF-8")));
    }

    /** Returns standard output, once the status line is out of the way. */
    public PrintWriter out() {
        status("");
        return out;
    }

    /** Returns standard error, once the status line is out of the way. */
    public PrintWriter err() {
        status("");
        return err;
    }

    /** Says something on standard error, in one line so that a search for its words finds it. */
    public void say(String kind, String message) {
        err().println(kind + ": " + Words.printable(message));
        err.flush();
    }

    /** Reports progress in a line of its own, where there is no status line, as in the log of a batch job. */
    public void log(String progress) {
        if (!interactive) {
            say("progress", progress);
        }
    }

    /** Replaces the status line; nothing is shown unless someone watches. */
    public synchronized void status(String status) {
        if (interactive && (statusLength > 0 || !status.isEmpty())) {
            err.print("\r" + " ".repeat(statusLength) + "\r" + status);
            err.flush();
            statusLength = status.length();
        }
    }
}
