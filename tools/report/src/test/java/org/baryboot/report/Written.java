package org.baryboot.report;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;

/** A report as a browser would parse it. */
record Written(Path folder, Document page) {
    static Written of(Report report, Path folder) throws IOException {
        report.write(folder);
        return read(folder);
    }

    static Written read(Path folder) throws IOException {
        return new Written(folder, Jsoup.parse(folder.resolve("report.html")));
    }

    String answer() {
        return page.expectFirst("h1").text();
    }

    Element section(String heading) {
        return page.expectFirst("section:has(h2:contains(" + heading + "))");
    }

    List<List<String>> rows(String heading) {
        return section(heading).select("tbody tr").stream()
                .map(row -> row.select("td").eachText())
                .toList();
    }

    List<String> figures() throws IOException {
        try (Stream<Path> files = Files.list(folder.resolve("figures"))) {
            return files.map(file -> file.getFileName().toString()).sorted().toList();
        }
    }

    Element svg(String figure) throws IOException {
        return Jsoup.parse(folder.resolve("figures").resolve(figure + ".svg")).expectFirst("svg");
    }

    /** Reads a heat map back: a row of letters for each row of cells, R for red, B for blue and a dot for pale. */
    List<String> cells(String figure, int size) throws IOException {
        String link = svg(figure).expectFirst("image").attr("xlink:href");
        BufferedImage image = ImageIO.read(
                new ByteArrayInputStream(Base64.getMimeDecoder().decode(link.substring(link.indexOf(',') + 1))));
        int zoom = image.getWidth() / size;
        String[] rows = new String[size];
        for (int i = 0; i < size; i++) {
            StringBuilder row = new StringBuilder();
            for (int j = 0; j < size; j++) {
                int rgb = image.getRGB(j * zoom, i * zoom);
                int redness = ((rgb >> 16) & 0xFF) - (rgb & 0xFF);
                row.append(redness > 40 ? 'R' : redness < -40 ? 'B' : '.');
            }
            rows[i] = row.toString();
        }
        return List.of(rows);
    }
}
