package org.baryboot.paper.download;

import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Requests files. It follows redirects itself, since Java's connection will not go from http to https.
 *
 * <p>A failure that may pass gets four tries, with pauses of 2, 4 and 8 seconds or what Retry-After asks, up to ten
 * minutes. Redirects are followed, from http to https too, but not back.
 */
final class Http {
    static final int RANGE_NOT_SATISFIABLE = 416;

    private static final Set<Integer> REDIRECTS = Set.of(301, 302, 303, 307, 308);
    private static final Set<Integer> PASSING = Set.of(408, 429, 500, 502, 503, 504);
    private static final int MOST_REDIRECTS = 10;
    private static final int TIMEOUT_MILLISECONDS = 30_000;

    private final Proxies proxies;

    Http(Proxies proxies) {
        this.proxies = proxies;
    }

    static boolean isWebAddress(URI address) {
        return Objects.requireNonNullElse(address.getScheme(), "").matches("https?") && address.getHost() != null;
    }

    /** Returns the answer with the file's bytes, all or from a position on, or the answer that none lie beyond it. */
    HttpURLConnection get(URI first, long from) throws IOException {
        URI address = first;
        for (int redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
            HttpURLConnection connection = proxies.open(address);
            connection.setInstanceFollowRedirects(false);
            connection.setConnectTimeout(TIMEOUT_MILLISECONDS);
            connection.setReadTimeout(TIMEOUT_MILLISECONDS);
            if (from > 0) {
                connection.setRequestProperty("Range", "bytes=" + from + "-");
            }
            int status = status(connection, address);
            if (status == HttpURLConnection.HTTP_OK
                    || (from > 0 && (status == HttpURLConnection.HTTP_PARTIAL || status == RANGE_NOT_SATISFIABLE))) {
                return connection;
            }
            try {
                if (!REDIRECTS.contains(status)) {
                    throw refusal(status, connection);
                }
                address = redirected(address, connection.getHeaderField("Location"));
            } finally {
                connection.disconnect();
            }
        }
        throw Refusal.forGood("the server redirects without end");
    }

    private int status(HttpURLConnection connection, URI address) throws IOException {
        try {
            return connection.getResponseCode();
        } catch (IOException failure) {
            throw proxies.blame(address, failure);
        }
    }

    private static Refusal refusal(int status, HttpURLConnection connection) {
        if (status == HttpURLConnection.HTTP_PROXY_AUTH) {
            return Refusal.forGood("the proxy wants another name or password, as in http://NAME:PASSWORD@HOST:PORT");
        }
        String message = "the server answered with status " + status;
        return PASSING.contains(status)
                ? new Refusal(message, retryAfter(connection.getHeaderField("Retry-After")))
                : Refusal.forGood(message);
    }

    /** The header holds seconds, or a date. */
    private static Duration retryAfter(@Nullable String header) {
        if (header == null) {
            return Duration.ZERO;
        }
        try {
            return header.matches("\\d{1,15}")
                    ? Duration.ofSeconds(Long.parseLong(header))
                    : Duration.between(
                            Instant.now(), ZonedDateTime.parse(header, DateTimeFormatter.RFC_1123_DATE_TIME));
        } catch (DateTimeParseException unreadable) {
            return Duration.ZERO;
        }
    }

    private static URI redirected(URI from, @Nullable String location) throws Refusal {
        try {
            URI to = location == null ? null : from.resolve(location);
            if (to != null && isWebAddress(to)) {
                if (from.getScheme().equals("https") && to.getScheme().equals("http")) {
                    throw Refusal.forGood("the server redirects from https to plain http, at " + to);
                }
                return to;
            }
        } catch (IllegalArgumentException malformed) {
            // It is refused like any other that is no web address.
        }
        throw Refusal.forGood("the server redirects to no http or https address");
    }
}
