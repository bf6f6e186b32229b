package org.baryboot.formats.graph;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.XMLConstants;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParser;
import javax.xml.parsers.SAXParserFactory;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.internal.text.Words;
import org.baryboot.formats.common.Disk;
import org.baryboot.formats.matrix.RawMatrix;
import org.baryboot.formats.matrix.Reading;
import org.baryboot.formats.matrix.Stacks;
import org.baryboot.formats.remedy.ReadSetting;
import org.jspecify.annotations.Nullable;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.ext.DefaultHandler2;

/**
 * Reads each graph of a GraphML file. Entities are refused, and nothing outside the file is ever fetched.
 *
 * <p>Nodes are named by their ids or, where those only count, by an attribute name or label. If a name repeats or is
 * missing, the ids are used, provided that every file gives each id the same name. Nested graphs and
 * hyperedges are refused.
 */
public final class GraphMl extends DefaultHandler2 {
    private record Key(String domain, String name, boolean numeric, Map<String, String> fallback) {}

    private final Reading reading;
    private final Map<String, Key> keys = new LinkedHashMap<>();
    private final List<RawMatrix> graphs = new ArrayList<>();
    private final StringBuilder text = new StringBuilder();
    private final String name;
    private @Nullable Locator locator;
    private @Nullable GraphMlGraph graph;
    /** The attributes of the element being read, by key. */
    private Map<String, String> data = new HashMap<>();

    private String key = "";
    private int depthInData;

    private GraphMl(String name, Reading reading) {
        this.name = name;
        this.reading = reading;
    }

    public static List<RawMatrix> read(Path path, String name, Reading reading) throws IOException {
        GraphMl handler = new GraphMl(name, reading);
        try (InputStream bytes = Disk.open(path)) {
            SAXParserFactory factory = SAXParserFactory.newDefaultNSInstance();
            factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
            factory.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
            SAXParser parser = factory.newSAXParser();
            parser.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "");
            // JDK 24 counts &amp; and the like against a limit meant for declared entities, which are refused here.
            parser.setProperty("jdk.xml.maxGeneralEntitySizeLimit", "0");
            parser.setProperty("jdk.xml.totalEntitySizeLimit", "0");
            parser.setProperty("http://xml.org/sax/properties/declaration-handler", handler);
            parser.parse(new InputSource(bytes), handler);
        } catch (SAXParseException malformed) {
            throw new InvalidInputException(
                    "Line " + malformed.getLineNumber() + " is not well-formed XML: " + malformed.getMessage()
                            + " The file may be cut off; copy or save it again.",
                    malformed);
        } catch (SAXException | ParserConfigurationException failure) {
            throw Disk.damaged("GraphML file", failure);
        }
        List<RawMatrix> graphs = handler.graphs;
        if (graphs.isEmpty()) {
            throw new InvalidInputException("This XML file holds no GraphML graph.");
        }
        IntStream.range(0, graphs.size()).forEach(k -> graphs.get(k).name = Stacks.numbered(name, k, graphs.size()));
        return graphs;
    }

    @Override
    public void setDocumentLocator(Locator locator) {
        this.locator = locator;
    }

    @Override
    public void internalEntityDecl(String entity, String value) {
        throw entities();
    }

    @Override
    public void externalEntityDecl(String entity, String publicId, String systemId) {
        throw entities();
    }

    @Override
    public void skippedEntity(String entity) {
        throw entities();
    }

    private static InvalidInputException entities() {
        return new InvalidInputException(
                "The file uses XML entities, which are never expanded because they can read other files; remove its DOCTYPE.");
    }

    @Override
    public void startElement(String uri, String element, String qualified, Attributes attributes) {
        if (depthInData > 0) {
            depthInData++;
            return;
        }
        switch (element) {
            case "key" -> {
                String id = required(attributes, "id");
                data = new HashMap<>();
                keys.put(
                        id,
                        new Key(
                                optional(attributes, "for", "all"),
                                optional(attributes, "attr.name", id),
                                optional(attributes, "attr.type", "").matches("int|integer|long|float|double"),
                                data));
            }
            case "data", "default" -> {
                key = optional(attributes, "key", "");
                text.setLength(0);
                depthInData = 1;
            }
            case "graph" -> {
                if (graph != null) {
                    throw problem("starts a graph inside a graph; flatten it first.");
                }
                graph = new GraphMlGraph(
                        !optional(attributes, "edgedefault", "").equals("undirected"));
                data = new HashMap<>();
            }
            case "node" -> data = current().addNode(required(attributes, "id"), line());
            case "edge" ->
                data = current()
                        .addEdge(
                                required(attributes, "source"),
                                required(attributes, "target"),
                                attributes.getValue("directed"),
                                line());
            case "hyperedge" -> throw problem("has a hyperedge; only edges between two nodes are read.");
            default -> {}
        }
    }

    @Override
    public void characters(char[] characters, int start, int length) {
        if (depthInData == 1) {
            text.append(characters, start, length);
        }
    }

    @Override
    public void endElement(String uri, String element, String qualified) {
        if (depthInData > 0) {
            if (--depthInData == 0) {
                Key declared = keys.get(key);
                data.put(declared == null ? key : declared.name, text.toString().strip());
            }
        } else if (element.equals("graph")) {
            graphs.add(finish(current()));
            graph = null;
        } else if (element.equals("node") || element.equals("edge") || element.equals("key")) {
            data = new HashMap<>();
        }
    }

    private RawMatrix finish(GraphMlGraph read) {
        List<Key> ofEdges = keys.values().stream()
                .filter(each -> each.domain.equals("edge") || each.domain.equals("all"))
                .toList();
        List<String> offered = Stream.concat(
                        ofEdges.stream().filter(Key::numeric).map(Key::name),
                        read.edgeAttributes()
                                .filter(each -> each.equalsIgnoreCase("weight")
                                        || reading.settings().is(ReadSetting.EDGE_WEIGHT, each)))
                .distinct()
                .toList();
        String weight = Edges.chooseWeight(offered, reading.settings(), "attribute");
        reading.notes()
                .add(
                        weight == null
                                ? "Gave every edge the weight 1."
                                : "Took the edge weights from " + Words.quoted(weight) + ".");
        String fallback = ofEdges.stream()
                .filter(each -> each.name.equals(weight))
                .flatMap(each -> each.fallback.values().stream())
                .findFirst()
                .orElse("");
        return read.toMatrix(name, weight, fallback, reading);
    }

    private GraphMlGraph current() {
        if (graph == null) {
            throw problem("has a node or an edge outside any graph.");
        }
        return graph;
    }

    private String required(Attributes attributes, String attribute) {
        String value = attributes.getValue(attribute);
        if (value == null) {
            throw problem("lacks the attribute " + attribute + ".");
        }
        return value;
    }

    private static String optional(Attributes attributes, String attribute, String fallback) {
        return Objects.requireNonNullElse(attributes.getValue(attribute), fallback);
    }

    private int line() {
        return locator == null ? 0 : locator.getLineNumber();
    }

    private InvalidInputException problem(String message) {
        return new InvalidInputException("Line " + line() + " " + message);
    }
}
