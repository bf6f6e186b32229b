package org.baryboot.spark;

import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.NotSerializableException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamClass;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.Replicate;
import org.baryboot.api.ReplicateJob;
import org.jspecify.annotations.Nullable;

/**
 * A job, sample included, as it is broadcast. Spark keeps one copy for each executor, so the preparation held here is
 * shared by that executor's tasks and is freed with the broadcast.
 */
final class Shipment implements Serializable {
    /** A large sample does not fit one array. */
    private static final int CHUNK_BYTES = 1 << 20;

    // Bytes, because Spark measures what it broadcasts by reflection, and a job in the driver holds its whole fit.
    private final List<byte[]> chunks = new ArrayList<>();
    private transient @Nullable Supplier<IntFunction<Replicate>> workers;

    Shipment(ReplicateJob job) {
        try (var out = new ObjectOutputStream(new BufferedOutputStream(new ChunkOutput(), CHUNK_BYTES))) {
            out.writeObject(job);
        } catch (NotSerializableException refusal) {
            throw new InvalidInputException(
                    "The job cannot be sent to Spark, because " + refusal.getMessage() + " is not Serializable. An"
                            + " estimator or scheme need not be, if a provider offers it by name.",
                    refusal);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** Prepares the job on the first call, while the executor's other tasks wait. */
    synchronized Supplier<IntFunction<Replicate>> workers(ParallelLoop loop) {
        if (workers == null) {
            workers = unpack().prepare(loop);
        }
        return workers;
    }

    private ReplicateJob unpack() {
        List<ByteArrayInputStream> parts =
                chunks.stream().map(ByteArrayInputStream::new).toList();
        try (var in = new TaskInput(new SequenceInputStream(Collections.enumeration(parts)))) {
            return (ReplicateJob) in.readObject();
        } catch (IOException | ClassNotFoundException failure) {
            throw new IllegalStateException("An executor cannot read the job.", failure);
        }
    }

    private final class ChunkOutput extends OutputStream {
        @Override
        public void write(int value) {
            chunks.add(new byte[] {(byte) value});
        }

        @Override
        public void write(byte[] bytes, int offset, int length) {
            chunks.add(Arrays.copyOfRange(bytes, offset, offset + length));
        }
    }

    /** Finds classes where a task does, among the jars of plugins too. */
    private static final class TaskInput extends ObjectInputStream {
        TaskInput(InputStream in) throws IOException {
            super(in);
        }

        @Override
        protected Class<?> resolveClass(ObjectStreamClass type) throws IOException, ClassNotFoundException {
            try {
                return Class.forName(
                        type.getName(), false, Thread.currentThread().getContextClassLoader());
            } catch (ClassNotFoundException perhapsPrimitive) {
                return super.resolveClass(type);
            }
        }
    }
}
