package io.locospeed.transport.mqtt;

import io.locospeed.runtime.Threads;
import java.io.BufferedInputStream;
import java.io.FilterInputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.concurrent.CountDownLatch;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import org.eclipse.paho.client.mqttv3.internal.NetworkModule;
import org.jspecify.annotations.Nullable;

/**
 * Paho's way to the broker. Its own leaves Nagle's algorithm on, which adds some 40 ms to a round
 * trip, refuses a host name with an underscore, and reads a packet of any size.
 */
final class BrokerSocket implements NetworkModule {
  /** Whatever waits in the socket is stale by the time that it leaves. */
  private static final int SEND_BUFFER_BYTES = 8192;

  /** Only a guard: each attempt either writes or is stopped, long before. */
  private static final int STARTING_S = 120;

  private final String host;
  private final int port;
  private final @Nullable SSLContext tls;
  private final int timeoutMs;
  private final Socket plain = new Socket();
  private final CountDownLatch started = new CountDownLatch(1);
  private volatile Socket socket = plain;

  BrokerSocket(String host, int port, @Nullable SSLContext tls, int timeoutS) {
    this.host = host;
    this.port = port;
    this.tls = tls;
    timeoutMs = 1000 * timeoutS;
  }

  @Override
  public void start() throws IOException {
    plain.setTcpNoDelay(true);
    plain.setSendBufferSize(SEND_BUFFER_BYTES);
    plain.connect(new InetSocketAddress(host, port), timeoutMs);
    if (tls != null) {
      SSLSocket secure = (SSLSocket) tls.getSocketFactory().createSocket(plain, host, port, true);
      SSLParameters parameters = secure.getSSLParameters();
      parameters.setEndpointIdentificationAlgorithm("HTTPS");
      secure.setSSLParameters(parameters);
      plain.setSoTimeout(timeoutMs);
      secure.startHandshake();
      plain.setSoTimeout(0);
      socket = secure;
    }
  }

  /**
   * Paho leaks threads if a connection ends, from either side, before all of them run (its issue
   * 850). They do once it has written. This waits for that, or for the attempt to fail.
   */
  void awaitStart() {
    Threads.await(started, STARTING_S);
  }

  @Override
  public InputStream getInputStream() throws IOException {
    InputStream held =
        new FilterInputStream(socket.getInputStream()) {
          @Override
          public int read(byte[] bytes, int from, int count) throws IOException {
            awaitStart();
            return in.read(bytes, from, count);
          }
        };
    return new BoundedPackets(new BufferedInputStream(held));
  }

  @Override
  public OutputStream getOutputStream() throws IOException {
    return new FilterOutputStream(socket.getOutputStream()) {
      @Override
      public void write(byte[] bytes, int from, int count) throws IOException {
        started.countDown();
        out.write(bytes, from, count);
      }
    };
  }

  /** Closing the TLS socket would wait for a write that is stuck. */
  @Override
  public void stop() throws IOException {
    started.countDown();
    plain.close();
  }

  @Override
  public String getServerURI() {
    return host + ":" + port;
  }
}
