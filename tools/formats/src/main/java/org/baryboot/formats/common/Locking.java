package org.baryboot.formats.common;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;

/** What came of trying to lock a file. The system frees a lock when its process dies, so none is ever stale. */
public enum Locking {
    /** The lock is ours until the channel is closed. */
    HELD,
    /** Another run has it. */
    BUSY,
    /** The file system has no locks, as Lustre and NFS may be mounted. */
    UNSUPPORTED;

    public static Locking attempt(FileChannel file) {
        try {
            return file.tryLock() == null ? BUSY : HELD;
        } catch (OverlappingFileLockException heldByThisProcess) {
            return BUSY;
        } catch (IOException | UnsupportedOperationException noLocks) {
            return UNSUPPORTED;
        }
    }
}
