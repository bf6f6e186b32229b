package org.baryboot.paper.download;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import java.util.Queue;
import java.util.Random;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import javax.net.ssl.SSLContext;

/** A mirror with one recording, on the loopback interface. */
final class LoopbackServer implements AutoCloseable {
    static final String NAME = "S001/S001R06.edf";
    private static final InetSocketAddress ANY_PORT = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);

    final byte[] content = new byte[50_000];
    final byte[] list;
    /** Those for the recording. */
    final List<String> requests = new CopyOnWriteArrayList<>();
    /** Each answers one request, before the server behaves. */
    final Queue<HttpHandler> mishaps = new ConcurrentLinkedQueue<>();

    volatile int mostBytes = Integer.MAX_VALUE;
    volatile boolean ranges = true;
    volatile byte[] served = content;
    private final HttpServer server;

    private LoopbackServer(HttpServer server) throws Exception {
        this.server = server;
        new Random(1).nextBytes(content);
        String hash =
                HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(content));
        list = (hash + " RECORDS\n" + hash + " S001/S001R05.edf\n" + hash + " " + NAME + "\n" + hash + " " + NAME
                        + ".event\n")
                .getBytes(StandardCharsets.US_ASCII);
        server.createContext("/eeg/", this::answer);
        server.start();
    }

    static LoopbackServer plain() throws Exception {
        return new LoopbackServer(HttpServer.create(ANY_PORT, 0));
    }

    static LoopbackServer secure(SSLContext tls) throws Exception {
        HttpsServer server = HttpsServer.create(ANY_PORT, 0);
        server.setHttpsConfigurator(new HttpsConfigurator(tls));
        return new LoopbackServer(server);
    }

    static HttpHandler status(int status, String header, String value) {
        return exchange -> {
            exchange.getResponseHeaders().add(header, value);
            exchange.sendResponseHeaders(status, -1);
        };
    }

    int port() {
        return server.getAddress().getPort();
    }

    URI address() {
        return URI.create((server instanceof HttpsServer ? "https" : "http") + "://127.0.0.1:" + port() + "/eeg");
    }

    private void answer(HttpExchange exchange) throws IOException {
        HttpHandler mishap = mishaps.poll();
        if (mishap != null) {
            mishap.handle(exchange);
        } else if (exchange.getRequestURI().getPath().endsWith(".txt")) {
            exchange.sendResponseHeaders(200, list.length);
            exchange.getResponseBody().write(list);
        } else {
            serve(exchange);
        }
        exchange.close();
    }

    private void serve(HttpExchange exchange) throws IOException {
        String range = exchange.getRequestHeaders().getFirst("Range");
        int from = range == null || !ranges ? 0 : Integer.parseInt(range.replaceAll("\\D", ""));
        requests.add(exchange.getRequestURI().getPath() + " from " + from);
        int left = served.length - from;
        if (left <= 0) {
            exchange.sendResponseHeaders(416, -1);
        } else {
            exchange.sendResponseHeaders(from == 0 ? 200 : 206, left);
            exchange.getResponseBody().write(served, from, Math.min(mostBytes, left));
            exchange.getResponseBody().flush();
            if (mostBytes < left) {
                throw new IOException("The server drops the connection.");
            }
        }
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
