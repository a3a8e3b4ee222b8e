package io.locospeed.cab;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.locospeed.files.out.Json;
import io.locospeed.report.Resources;
import io.locospeed.runtime.Threads;
import io.locospeed.transport.DriverCommand;
import io.locospeed.transport.LinkException;
import io.locospeed.transport.Message;
import io.locospeed.transport.Payload;
import io.locospeed.transport.Rejected;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.regex.Pattern;

/**
 * Serves the display. Whoever can reach it may look, but a command needs the token and our own
 * origin.
 */
public final class CabServer implements AutoCloseable {

  private static final Map<String, String> FILES =
      Map.of(
          "/",
          "cab.html",
          "/cab.css",
          "cab.css",
          "/cab.js",
          "cab.js",
          "/drawing.js",
          "drawing.js",
          "/units.js",
          "units.js",
          "/uplot.js",
          Resources.UPLOT_JS,
          "/uplot.css",
          Resources.UPLOT_CSS);
  private static final Map<String, String> TYPES =
      Map.of("html", "text/html", "css", "text/css", "js", "text/javascript");
  private static final Pattern LOOPBACK_HOST =
      Pattern.compile("(localhost|127(\\.\\d+){3}|\\[[0:]*1])(:\\d+)?");
  private static final int MAX_BODY_BYTES = 1024;
  private static final int THREADS = 8;

  private final Cab cab;
  private final HttpServer server;
  private final ExecutorService pool = Executors.newFixedThreadPool(THREADS);
  private final String token;
  private final String host;
  private final boolean loopback;

  private record Reply(int status, String type, String body) {
    static Reply of(Json json) {
      return new Reply(200, "application/json", json.oneLine());
    }

    static Reply refusal(int status, String why) {
      return new Reply(status, "text/plain", why);
    }
  }

  /**
   * Starts listening. Port 0 takes any that is free.
   *
   * @throws LinkException if it cannot
   */
  public CabServer(Cab cab, String host, int port) {
    this.cab = cab;
    this.host = host.contains(":") ? "[" + host + "]" : host;
    byte[] secret = new byte[16];
    new SecureRandom().nextBytes(secret);
    token = HexFormat.of().formatHex(secret);
    // A browser that stalls is cut off, so that it cannot keep a thread from the others.
    System.setProperty("sun.net.httpserver.maxReqTime", "5");
    System.setProperty("sun.net.httpserver.maxRspTime", "5");
    System.setProperty("sun.net.httpserver.nodelay", "true");
    try {
      InetAddress address = InetAddress.getByName(host);
      loopback = address.isLoopbackAddress();
      server = HttpServer.create(new InetSocketAddress(address, port), 0);
    } catch (IOException e) {
      throw new LinkException(
          "the display cannot listen on "
              + host
              + ", port "
              + port
              + ": "
              + e.getMessage()
              + ". Give another --ui-port or --ui-host.",
          e);
    }
    server.setExecutor(pool);
    server.createContext("/", this::serve);
    server.start();
  }

  /** A browser never sends what follows the #, so the token stays out of any log. */
  public String url() {
    return "http://" + host + ":" + server.getAddress().getPort() + "/#token=" + token;
  }

  private void serve(HttpExchange exchange) throws IOException {
    try (exchange) {
      Reply reply = answer(exchange);
      exchange.getResponseHeaders().set("Content-Type", reply.type() + "; charset=utf-8");
      exchange.getResponseHeaders().set("Cache-Control", "no-store");
      exchange.getResponseHeaders().set("X-Content-Type-Options", "nosniff");
      exchange
          .getResponseHeaders()
          .set(
              "Content-Security-Policy",
              "default-src 'self'; img-src data:; frame-ancestors 'none'");
      byte[] body = reply.body().getBytes(UTF_8);
      exchange.sendResponseHeaders(reply.status(), body.length);
      exchange.getResponseBody().write(body);
    }
  }

  private Reply answer(HttpExchange exchange) throws IOException {
    String named = String.valueOf(exchange.getRequestHeaders().getFirst("Host"));
    // Another site can point a name of its own at 127.0.0.1.
    if (loopback && !LOOPBACK_HOST.matcher(named).matches()) {
      return Reply.refusal(403, "this display answers only to its own address");
    }
    String path = exchange.getRequestURI().getPath();
    if (exchange.getRequestMethod().equals("POST") && path.equals("/command")) {
      String origin = exchange.getRequestHeaders().getFirst("Origin");
      byte[] given =
          String.valueOf(exchange.getRequestHeaders().getFirst("X-Token")).getBytes(UTF_8);
      if ((origin != null && !origin.equals("http://" + named))
          || !MessageDigest.isEqual(given, token.getBytes(UTF_8))) {
        return Reply.refusal(403, "open the address that locospeed printed, with its token");
      }
      return command(new String(exchange.getRequestBody().readNBytes(MAX_BODY_BYTES), UTF_8));
    }
    if (!exchange.getRequestMethod().equals("GET")) {
      return Reply.refusal(405, "only /command takes a POST");
    }
    String file = FILES.get(path);
    if (file != null) {
      return new Reply(
          200,
          Objects.requireNonNull(TYPES.get(file.substring(file.lastIndexOf('.') + 1))),
          Resources.text(CabServer.class, file));
    }
    Cab.Subject subject = cab.subject();
    return switch (path) {
      case "/units" -> Reply.of(cab.units().json());
      case "/now" -> Reply.of(subject == null ? new Json() : CabViews.now(cab, subject));
      case "/line" -> Reply.of(subject == null ? new Json() : CabViews.line(subject, cab.units()));
      case "/plan" -> Reply.of(CabViews.plan(cab.trajectory()));
      default -> Reply.refusal(404, "there is no such page");
    };
  }

  private Reply command(String body) {
    Cab.Subject subject = cab.subject();
    if (subject == null || !subject.commands() || cab.ended()) {
      return Reply.refusal(409, "there is no controller to command");
    }
    try {
      Payload payload = Payload.of(Message.of("command", body, 0, false));
      boolean taken =
          payload.text("action").equals("levers")
              ? subject.levers() && move(payload.number("throttle"), payload.number("brake"))
              : cab.command(DriverCommand.of(payload, subject.scenario().journey()));
      return taken ? Reply.of(new Json()) : Reply.refusal(400, "that command cannot be taken");
    } catch (Rejected e) {
      return Reply.refusal(400, String.valueOf(e.getMessage()));
    }
  }

  private boolean move(double throttle, double brake) {
    boolean valid = throttle >= 0 && throttle <= 1 && brake >= 0 && brake <= 1;
    if (valid) {
      cab.move(new Cab.Levers(throttle, brake));
    }
    return valid;
  }

  /** Leaves the page a moment to learn that the run is over. */
  @Override
  public void close() {
    cab.end();
    Threads.sleep(0.5);
    server.stop(0);
    pool.shutdownNow();
  }
}
