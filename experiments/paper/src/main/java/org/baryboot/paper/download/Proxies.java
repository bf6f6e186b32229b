package org.baryboot.paper.download;

import java.io.IOException;
import java.net.Authenticator;
import java.net.HttpURLConnection;
import java.net.InetSocketAddress;
import java.net.PasswordAuthentication;
import java.net.Proxy;
import java.net.SocketException;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.baryboot.api.InvalidInputException;
import org.jspecify.annotations.Nullable;

/** Opens connections through the proxy that the usual variables name, which Java itself does not read. */
record Proxies(Map<String, String> environment) {
    /** As curl has it. */
    private static final int USUAL_PORT = 1080;

    HttpURLConnection open(URI address) throws IOException {
        Optional<String> variable = variable(address);
        if (variable.isEmpty()) {
            return (HttpURLConnection) address.toURL().openConnection();
        }
        if (isExempt(address)) {
            return (HttpURLConnection) address.toURL().openConnection(Proxy.NO_PROXY);
        }
        URI proxy = parse(variable.get());
        HttpURLConnection connection = (HttpURLConnection) address.toURL()
                .openConnection(new Proxy(
                        proxy.getScheme().equals("http") ? Proxy.Type.HTTP : Proxy.Type.SOCKS,
                        new InetSocketAddress(proxy.getHost(), proxy.getPort() < 0 ? USUAL_PORT : proxy.getPort())));
        if (proxy.getUserInfo() != null) {
            connection.setAuthenticator(new Login(proxy.getUserInfo().split(":", 2)));
        }
        return connection;
    }

    /** Names the variable in a failure to connect, which otherwise looks like the server's. */
    IOException blame(URI address, IOException failure) {
        return variable(address)
                .filter(name -> failure instanceof SocketException && !isExempt(address))
                .map(name -> new IOException(failure.getMessage() + ", through the proxy in " + name, failure))
                .orElse(failure);
    }

    private Optional<String> variable(URI address) {
        return firstSet(address.getScheme() + "_proxy").or(() -> firstSet("all_proxy"));
    }

    private Optional<String> firstSet(String name) {
        return Stream.of(name, name.toUpperCase(Locale.ROOT))
                .filter(spelling -> !value(spelling).isEmpty())
                .findFirst();
    }

    private String value(String variable) {
        return environment.getOrDefault(variable, "").strip();
    }

    /** An entry of no_proxy is a host with all below it, perhaps with a port, or a star for every host. */
    private boolean isExempt(URI address) {
        String host = "." + address.getHost().toLowerCase(Locale.ROOT);
        int port =
                address.getPort() >= 0 ? address.getPort() : address.getScheme().equals("https") ? 443 : 80;
        return firstSet("no_proxy").stream()
                .flatMap(name -> Stream.of(value(name).toLowerCase(Locale.ROOT).split("[,\\s]+")))
                .map(entry -> "." + entry.replaceFirst("^\\*?\\.", ""))
                .anyMatch(entry -> entry.equals(".*") || host.endsWith(entry) || (host + ":" + port).endsWith(entry));
    }

    /** The value may hold a password, so no message shows it. */
    private URI parse(String variable) {
        String value = value(variable);
        try {
            URI proxy = new URI(value.contains("://") ? value : "http://" + value);
            if (proxy.getHost() != null
                    && proxy.getPort() <= 0xffff
                    && Objects.requireNonNullElse(proxy.getScheme(), "").matches("http|socks5h?")) {
                return proxy;
            }
        } catch (URISyntaxException malformed) {
            // It is refused below.
        }
        throw new InvalidInputException("The variable " + variable + " must be like http://HOST:PORT,"
                + " http://NAME:PASSWORD@HOST:PORT or socks5://HOST:PORT. In a password, write %40 for @.");
    }

    /** Answers the proxy, and never the server. */
    private static final class Login extends Authenticator {
        private final PasswordAuthentication login;

        Login(String[] parts) {
            login = new PasswordAuthentication(parts[0], (parts.length > 1 ? parts[1] : "").toCharArray());
        }

        @Override
        protected @Nullable PasswordAuthentication getPasswordAuthentication() {
            return getRequestorType() == RequestorType.PROXY ? login : null;
        }
    }
}
