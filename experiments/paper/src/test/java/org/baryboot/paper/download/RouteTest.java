package org.baryboot.paper.download;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.baryboot.paper.download.LoopbackServer.NAME;
import static org.baryboot.paper.download.LoopbackServer.status;

import com.sun.net.httpserver.HttpHandler;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import javax.net.ssl.HttpsURLConnection;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocketFactory;
import javax.net.ssl.TrustManagerFactory;
import org.baryboot.paper.EegbciDownload;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Redirects and proxies, all on the loopback interface. The proxy answers from a copy of its own. */
class RouteTest {
    private static final String PASSWORD = "for-tests";

    private LoopbackServer server;
    private LoopbackServer proxy;

    @TempDir
    Path folder;

    @BeforeEach
    void start() throws Exception {
        server = LoopbackServer.plain();
        proxy = LoopbackServer.plain();
    }

    @AfterEach
    void stop() {
        server.close();
        proxy.close();
    }

    private void fetch(URI source, Map<String, String> environment) {
        new Mirror(source, environment, line -> {}, time -> {}).copyTo(folder);
    }

    @Test
    void followsHttpToHttpsButNotBack() throws Exception {
        SSLContext tls = selfSigned();
        SSLSocketFactory usual = HttpsURLConnection.getDefaultSSLSocketFactory();
        HttpsURLConnection.setDefaultSSLSocketFactory(tls.getSocketFactory());
        try (LoopbackServer secure = LoopbackServer.secure(tls)) {
            server.mishaps.addAll(Collections.nCopies(2, redirectTo(secure)));
            fetch(server.address(), Map.of());
            assertThat(folder.resolve(NAME)).hasBinaryContent(secure.content);
            assertThat(secure.requests).hasSize(1);

            secure.mishaps.add(redirectTo(server));
            assertThatThrownBy(() -> fetch(secure.address(), Map.of())).hasMessageContaining("to plain http");
        } finally {
            HttpsURLConnection.setDefaultSSLSocketFactory(usual);
        }
    }

    @Test
    void refusesEndlessRedirectsAndOtherKindsOfAddress() {
        server.mishaps.add(status(302, "Location", folder.toUri().toString()));
        assertThatThrownBy(() -> fetch(server.address(), Map.of())).hasMessageContaining("no http or https address");
        assertThatThrownBy(() -> EegbciDownload.fetch(folder.toUri(), folder, line -> {}))
                .hasMessageContaining("must be an http or https address");

        server.mishaps.addAll(Collections.nCopies(20, redirectTo(server)));
        assertThatThrownBy(() -> fetch(server.address(), Map.of())).hasMessageContaining("without end");
    }

    @ParameterizedTest
    @ValueSource(strings = {"http_proxy", "HTTP_PROXY", "all_proxy"})
    void goesThroughTheProxy(String variable) {
        fetch(server.address(), Map.of(variable, "127.0.0.1:" + proxy.port(), "no_proxy", "27.0.0.1,127.0.0.1:1"));

        assertThat(proxy.requests).hasSize(1);
        assertThat(server.requests).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"*", "localhost, 127.0.0.1", ".0.1"})
    void goesAroundItForAnExemptHost(String exempt) {
        fetch(server.address(), Map.of("http_proxy", "http://127.0.0.1:" + proxy.port(), "NO_PROXY", exempt));

        assertThat(proxy.requests).isEmpty();
        assertThat(server.requests).hasSize(1);
    }

    @Test
    void givesThePasswordToTheProxyAndShowsItNowhere() {
        List<String> given = Collections.synchronizedList(new ArrayList<>());
        proxy.mishaps.add(status(407, "Proxy-Authenticate", "Basic realm=\"test\""));
        proxy.mishaps.add(exchange -> {
            given.add(exchange.getRequestHeaders().getFirst("Proxy-Authorization"));
            exchange.sendResponseHeaders(403, -1);
        });
        String address = "://ann:p%40ss@127.0.0.1:" + proxy.port();

        assertThatThrownBy(() -> fetch(server.address(), Map.of("http_proxy", "http" + address)))
                .hasMessageContaining("403");
        assertThatThrownBy(() -> fetch(server.address(), Map.of("http_proxy", "ftp" + address)))
                .hasMessageContaining("The variable http_proxy")
                .hasMessageNotContaining("ann");

        // Base64 of ann:p@ss.
        assertThat(given).containsExactly("Basic YW5uOnBAc3M=");
    }

    @Test
    void asksTheHttpsProxyForATunnelAndNamesItIfItIsDown() throws Exception {
        URI secure = URI.create("https://127.0.0.1:" + server.port() + "/eeg");
        try (ServerSocket tunnel = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            CompletableFuture<String> request = CompletableFuture.supplyAsync(() -> firstRequest(tunnel));

            assertThatThrownBy(() -> fetch(secure, Map.of("https_proxy", "http://127.0.0.1:" + tunnel.getLocalPort())))
                    .hasMessageContaining("through the proxy in https_proxy");

            assertThat(request.get()).startsWith("CONNECT 127.0.0.1:" + server.port());
        }
    }

    private static String firstRequest(ServerSocket listener) {
        try (listener;
                Socket client = listener.accept()) {
            return new BufferedReader(new InputStreamReader(client.getInputStream(), StandardCharsets.US_ASCII))
                    .readLine();
        } catch (IOException failure) {
            throw new AssertionError(failure);
        }
    }

    private static HttpHandler redirectTo(LoopbackServer target) {
        return exchange -> status(
                        301,
                        "Location",
                        target.address().resolve(exchange.getRequestURI()).toString())
                .handle(exchange);
    }

    private SSLContext selfSigned() throws Exception {
        Path file = folder.resolve("keys.p12");
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString(), "-keystore", file.toString()));
        command.addAll(List.of(
                ("-genkeypair -keyalg EC -dname CN=test -ext san=ip:127.0.0.1 -storepass " + PASSWORD).split(" ")));
        assertThat(new ProcessBuilder(command).start().waitFor()).isZero();
        KeyStore store = KeyStore.getInstance(file.toFile(), PASSWORD.toCharArray());
        KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        keys.init(store, PASSWORD.toCharArray());
        TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
        trust.init(store);
        SSLContext tls = SSLContext.getInstance("TLS");
        tls.init(keys.getKeyManagers(), trust.getTrustManagers(), null);
        return tls;
    }
}
