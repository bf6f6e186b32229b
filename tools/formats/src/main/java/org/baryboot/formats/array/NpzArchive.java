package org.baryboot.formats.array;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.internal.text.Words;
import org.baryboot.formats.common.Disk;
import org.baryboot.formats.common.SizeLimits;

/** NumPy's .npz: a zip file of .npy files. */
final class NpzArchive implements Archive {
    private final ZipFile zip;
    private final long fileSize;

    private NpzArchive(Path path) throws IOException {
        fileSize = Files.size(path);
        zip = new ZipFile(path.toFile(), StandardCharsets.ISO_8859_1);
    }

    static Archive open(Path path) throws IOException {
        return new NpzArchive(path);
    }

    @Override
    public List<Variable> variables() throws IOException {
        List<Variable> variables = new ArrayList<>();
        for (ZipEntry entry : entries()) {
            String name = entry.getName();
            if (!name.endsWith(".npy")) {
                throw new InvalidInputException("This zip file is not a .npz: it holds " + Words.quoted(name)
                        + ". Save a spreadsheet as .xlsx or CSV, and unpack an archive.");
            }
            Variable.Place place = Variable.Place.of(name.substring(0, name.length() - ".npy".length()));
            try (InputStream bytes = zip.getInputStream(entry)) {
                NpyHeader header = NpyHeader.read(bytes);
                // Pickled matrices stay candidates, so that they are refused and not passed over.
                variables.add(
                        header.isNumeric() || header.kind() == 'O'
                                ? place.holding(header.shape(), () -> load(entry))
                                : place.unreadable(header.notNumeric()).withTexts(() -> texts(entry)));
            }
        }
        if (zip.getEntry("format.npy") != null
                && zip.getEntry("data.npy") != null
                && zip.getEntry("shape.npy") != null) {
            throw new InvalidInputException(
                    "This is a SciPy sparse matrix; save it with scipy.io.savemat, or dense with numpy.save.");
        }
        return variables;
    }

    private List<? extends ZipEntry> entries() {
        try {
            return zip.stream().toList();
        } catch (IllegalArgumentException malformedName) {
            throw Disk.damaged(".npz file", malformedName);
        }
    }

    private List<String> texts(ZipEntry entry) throws IOException {
        try (InputStream bytes = zip.getInputStream(entry)) {
            return NpyText.read(bytes).orElse(List.of());
        }
    }

    private NumericArray load(ZipEntry entry) throws IOException {
        double most = (double) fileSize * (entry.getMethod() == ZipEntry.STORED ? 1 : SizeLimits.DEFLATE_RATIO);
        if (entry.getSize() > most) {
            throw SizeLimits.claimsTooMuch("an array", (double) entry.getSize(), (double) fileSize);
        }
        try (CheckedInputStream bytes = new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
            NumericArray array = NpyReader.read(bytes, entry.getSize());
            // ZipFile does not verify checksums.
            if (bytes.getChecksum().getValue() != entry.getCrc()) {
                throw new ZipException("its checksum is wrong");
            }
            return array;
        }
    }

    @Override
    public void close() throws IOException {
        zip.close();
    }
}
