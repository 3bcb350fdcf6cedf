package dev.headroom.server.internal;

import com.google.common.io.Closer;
import com.google.common.net.InetAddresses;
import dev.headroom.frontend.input.InputException;
import dev.headroom.server.internal.catalog.Catalog;
import dev.headroom.server.internal.catalog.Verb;
import dev.headroom.server.internal.http.Api;
import dev.headroom.server.internal.http.Guard;
import dev.headroom.server.internal.http.Listener;
import dev.headroom.server.internal.job.Jobs;
import dev.headroom.server.internal.ledger.Controllers;
import dev.headroom.server.internal.page.Page;
import dev.headroom.server.internal.store.Folders;
import dev.headroom.server.internal.store.Sqlite;
import java.io.IOException;
import java.net.InetAddress;
import java.net.URI;
import java.net.UnknownHostException;
import java.sql.SQLException;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A running server: its locked data folder, its parts and its listener. */
public final class Server implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Server.class);

  /** Closes in reverse order: requests drain first, and the folder is unlocked last. */
  private final Closer parts = Closer.create();

  private String host = "";
  private int port;

  private Server() {}

  /**
   * Recovers what the data folder holds, and listens.
   *
   * @throws InputException if the settings are unsafe, or the folder or port cannot be had
   */
  public static Server start(Settings settings, List<ServedEngine> engines) {
    settings.validate();
    Server server = new Server();
    try {
      server.open(settings, engines);
      return server;
    } catch (IOException | SQLException e) {
      server.close();
      throw new InputException(
          "--data: "
              + settings.data()
              + " cannot be used ("
              + e
              + "). Give a folder that you may write to, with room.",
          e);
    } catch (RuntimeException e) {
      server.close();
      throw e;
    }
  }

  private void open(Settings settings, List<ServedEngine> engines)
      throws IOException, SQLException {
    InetAddress address = resolve(settings.host());
    Guard guard = new Guard(address, settings.allowedHosts(), settings.token());
    parts.register(Folders.lock(settings.data()));
    Sqlite.load(settings.data());
    Api api = parts.register(new Api());
    // Routes are tried in turn, so the busiest come first.
    Controllers controllers =
        parts.register(new Controllers(api, settings.data(), settings.controllerLimits()));
    for (ServedEngine engine : engines) {
      if (engine.controller().isPresent()) {
        controllers.serve(engine.main().name(), engine.controller().get());
      }
    }
    List<Verb> verbs =
        engines.stream().flatMap(engine -> Verb.allOf(engine.main()).stream()).toList();
    Catalog.addTo(api, verbs);
    Page.addTo(api);
    parts.register(new Jobs(api, settings, verbs));

    Listener listener =
        parts.register(new Listener(api, guard, address, settings.port(), settings.maxBody()));
    host = InetAddresses.toUriString(address);
    port = listener.port();
    LOG.debug("serving {} engines from {}", engines.size(), settings.data());
  }

  private static InetAddress resolve(String host) {
    try {
      return InetAddress.getByName(host);
    } catch (UnknownHostException e) {
      throw new InputException(
          "--host: " + InputException.quote(host) + " is unknown. Give an address of this machine.",
          e);
    }
  }

  /** Returns the port that it listens on. */
  public int port() {
    return port;
  }

  /** Returns the address of its page. */
  public URI address() {
    return URI.create("http://" + host + ":" + port + "/");
  }

  /** Answers the requests that have begun, and stops. */
  @Override
  public synchronized void close() {
    try {
      parts.close();
    } catch (IOException e) {
      LOG.warn("the server did not stop in good order: {}", e.toString());
    }
  }
}
