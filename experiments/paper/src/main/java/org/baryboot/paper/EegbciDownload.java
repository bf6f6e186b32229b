package org.baryboot.paper;

import java.net.URI;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.baryboot.api.InvalidInputException;
import org.baryboot.paper.download.Mirror;

/** Fetches runs 6, 10 and 14 of every subject of the EEG Motor Movement/Imagery Dataset. */
public final class EegbciDownload {
    /** The folder of version 1.0.0 on PhysioNet. */
    public static final URI PHYSIONET = URI.create("https://physionet.org/files/eegmmidb/1.0.0/");

    private EegbciDownload() {}

    /**
     * Brings a folder up to date with the server's {@code SHA256SUMS.txt}. Files that are there and right are kept,
     * and an interrupted transfer goes on where it stopped. A file gets its name only once its checksum is verified;
     * one that has the name but not the checksum is first renamed to end in {@code .damaged}.
     *
     * <p>The variables {@code http_proxy}, {@code https_proxy}, {@code all_proxy} and {@code no_proxy} choose a proxy;
     * without them, Java's own settings do. Java gives a proxy's password for an https address only if the system
     * property {@code jdk.http.auth.tunneling.disabledSchemes} is empty.
     *
     * @param source {@link #PHYSIONET}, or a mirror of that folder
     * @param progress gets one line for each file that is fetched or renamed, for each pause, and if the server lists
     *     only some of the recordings
     * @throws InvalidInputException if a file cannot be had; calling again resumes
     */
    public static void fetch(URI source, Path folder, Consumer<String> progress) {
        new Mirror(source, System.getenv(), progress, pause -> Thread.sleep(pause.toMillis())).copyTo(folder);
    }
}
