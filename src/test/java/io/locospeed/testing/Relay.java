package io.locospeed.testing;

import io.locospeed.runtime.Threads;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** A loopback relay to a port of the test's own, which the test can cut and mend. */
public final class Relay implements AutoCloseable {
  private final ServerSocket server = new ServerSocket(0, 5, InetAddress.getLoopbackAddress());
  private final List<Socket> sockets = new CopyOnWriteArrayList<>();
  private volatile boolean cut;

  public Relay(int port) throws IOException {
    Threads.start(
        "relay",
        () -> {
          try {
            while (true) {
              Socket near = server.accept();
              if (cut) {
                near.close();
              } else {
                Socket far = new Socket(InetAddress.getLoopbackAddress(), port);
                copy(near, far);
                copy(far, near);
              }
            }
          } catch (IOException closed) {
            // The relay has been closed.
          }
        });
  }

  private void copy(Socket from, Socket to) throws IOException {
    sockets.add(from);
    from.setTcpNoDelay(true);
    Threads.start(
        "relay",
        () -> {
          try (from;
              to) {
            from.getInputStream().transferTo(to.getOutputStream());
          } catch (IOException broken) {
            // Either end has gone, and both are closed.
          }
        });
  }

  public String url() {
    return "tcp://127.0.0.1:" + server.getLocalPort();
  }

  public void cut() throws IOException {
    cut = true;
    for (Socket socket : sockets) {
      socket.close();
    }
  }

  public void mend() {
    cut = false;
  }

  @Override
  public void close() throws IOException {
    cut();
    server.close();
  }
}
