package org.baryboot.formats.array;

import io.jhdf.exceptions.HdfFilterException;
import io.jhdf.filter.Filter;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** HDF5's checksum of a chunk. jHDF's own filter passes it over. */
final class Fletcher32 implements Filter {
    private static final int ID = 3;
    private static final int MODULUS = 0xFFFF;

    @Override
    public int getId() {
        return ID;
    }

    @Override
    public String getName() {
        return "fletcher32";
    }

    @Override
    public byte[] decode(byte[] chunk, int[] parameters) {
        int length = chunk.length - Integer.BYTES;
        int sum = 0;
        int sumOfSums = 0;
        for (int at = 0; at < length; at += 2) {
            int word = ((chunk[at] & 0xFF) << 8) | (at + 1 < length ? chunk[at + 1] & 0xFF : 0);
            sum = (sum + word) % MODULUS;
            sumOfSums = (sumOfSums + sum) % MODULUS;
        }
        ByteBuffer stored = ByteBuffer.wrap(chunk).order(ByteOrder.LITTLE_ENDIAN);
        if (stored.getChar(length) % MODULUS != sum || stored.getChar(length + 2) % MODULUS != sumOfSums) {
            throw new HdfFilterException("a checksum does not match");
        }
        return Arrays.copyOf(chunk, length);
    }
}
