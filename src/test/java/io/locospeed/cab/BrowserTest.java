package io.locospeed.cab;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.locospeed.control.Controller;
import io.locospeed.physics.Units;
import io.locospeed.runtime.Clock;
import io.locospeed.scenario.Scenario;
import io.locospeed.testing.Child;
import io.locospeed.testing.Cli;
import io.locospeed.testing.Line;
import io.locospeed.testing.Trains;
import io.locospeed.testing.Trip;
import io.locospeed.train.Action;
import io.locospeed.train.Demand;
import io.locospeed.train.Mode;
import io.locospeed.train.TrainState;
import java.io.File;
import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.logging.Level;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogEntry;

/** The display and the reports, in Chromium. */
@Tag("slow")
class BrowserTest {
  private static final String BROWSER = "/usr/bin/chromium";
  private static final File DRIVER = new File("/usr/bin/chromedriver");
  private static ChromeDriver browser;

  @TempDir Path folder;

  @BeforeAll
  static void open() {
    Child.assume(new File(BROWSER).canExecute() && DRIVER.canExecute(), "chromium with its driver");
    ChromeOptions options =
        new ChromeOptions()
            .setBinary(BROWSER)
            .addArguments(
                "--headless=new",
                "--no-sandbox",
                "--disable-dev-shm-usage",
                "--disable-background-networking",
                "--window-size=1100,900");
    options.setCapability("goog:loggingPrefs", Map.of("browser", "ALL"));
    browser =
        new ChromeDriver(
            new ChromeDriverService.Builder().usingDriverExecutable(DRIVER).build(), options);
  }

  @AfterAll
  static void close() {
    if (browser != null) {
      browser.quit();
    }
  }

  private static List<String> errors() {
    return browser.manage().logs().get("browser").getAll().stream()
        .filter(e -> e.getLevel().intValue() >= Level.WARNING.intValue())
        .map(LogEntry::getMessage)
        .toList();
  }

  private static String text(String id) {
    return browser.findElement(By.id(id)).getDomProperty("textContent");
  }

  private static void awaitText(String id, String pattern) {
    await()
        .atMost(Duration.ofSeconds(30))
        .untilAsserted(() -> assertThat(text(id)).matches(pattern));
  }

  private static void click(String id) {
    browser.findElement(By.id(id)).click();
  }

  private static void blank() {
    browser.get("about:blank");
    errors();
  }

  private static String show(Child child) throws IOException {
    await()
        .atMost(Duration.ofSeconds(60))
        .until(() -> child.output().matches("(?s).*#token=\\w{32}\\s.*"));
    String url = child.output().replaceFirst("(?s).*Cab display: (\\S+).*", "$1");
    blank();
    browser.get(url);
    return url;
  }

  @Test
  void aPersonDrivesByTheDisplay() throws IOException {
    try (Child run =
        Child.locospeed(folder, Map.of(), "run", "--ui", "--pace", "10", "--time", "1500")) {
      show(run);
      awaitText("mode", "auto");
      awaitText("speed", "1\\d|20");
      awaitText("now", "(Power|Hold|Coast).*");
      browser.findElement(By.id("set-speed")).sendKeys("8");
      click("set");
      awaitText("speed", "8");
      click("disengage");
      awaitText("mode", "standby");
      click("advise");
      awaitText("mode", "advisory");
      awaitText("next", "Next: .*");
      browser.findElement(By.id("throttle")).sendKeys(Keys.END);
      awaitText("speed", "[1-4]\\d");
      browser.findElement(By.id("brake")).sendKeys(Keys.END);
      awaitText("speed", "0");
      assertThat(text("effort-name")).isEqualTo("Brake");
      click("engage");
      awaitText("mode", "auto");
      awaitText("speed", "8");
      assertThat(browser.findElement(By.id("alarm")).isDisplayed()).isFalse();
      assertThat(errors()).isEmpty();

      run.kill();
      awaitText("alarm", "Link lost.*");
      assertThat(browser.findElement(By.id("alarm")).isDisplayed()).isTrue();
    }
  }

  @Test
  void aLogIsShownWithNoControls() throws IOException, InterruptedException {
    try (Child replay =
        Child.locospeed(
            folder,
            Map.of(),
            "replay",
            Path.of("config/logs/synthetic-hill-line.csv").toAbsolutePath().toString(),
            "--ui",
            "--pace",
            "10")) {
      show(replay);
      awaitText("speed", "[2-9]\\d");
      assertThat(browser.findElement(By.id("engage")).isDisplayed()).isFalse();
      assertThat(errors()).isEmpty();
      assertThat(replay.terminate()).isZero();
      awaitText("alarm", "The run has ended|Link lost.*");
    }
  }

  @Test
  void aSilentTrainShowsAsStaleAndStrangersAreRefused() throws IOException {
    Cab cab = new Cab(Clock.SYSTEM);
    Scenario scenario = Trip.load("config/scenarios/hill-line.yaml", "name=<img src=x>");
    Controller controller = cab.around(scenario, scenario.newController(), true);
    TrainState state = new TrainState();
    Demand demand = new Demand();
    try (CabServer server = new CabServer(cab, "127.0.0.1", 0)) {
      URI url = URI.create(server.url());
      String host = "Host: " + url.getAuthority();
      String token = "X-Token: " + url.getFragment().substring("token=".length());
      assertThat(engage(url, host)).contains(" 403 ");
      assertThat(engage(url, host, "X-Token: wrong")).contains(" 403 ");
      assertThat(engage(url, host, token, "Origin: http://127.0.0.1:1")).contains(" 403 ");
      assertThat(engage(url, "Host: other.invalid", token, "Origin: http://other.invalid"))
          .contains(" 403 ");
      controller.step(state, demand);
      assertThat(demand.mode()).isEqualTo(Mode.STANDBY);
      assertThat(engage(url, host, token, "Origin: http://" + url.getAuthority()))
          .contains(" 200 ");
      controller.step(state, demand);
      assertThat(demand.mode()).isEqualTo(Mode.AUTO);

      blank();
      browser.get(server.url());
      awaitText("alarm", "Stale: .*");
      assertThat(text("name")).isEqualTo("<img src=x>");
      assertThat(errors()).isEmpty();
    }
  }

  @Test
  void aDriverWhoIgnoresAStopIsWarnedAndThenToldThatItIsTooLate() throws IOException {
    Cab cab = new Cab(Clock.SYSTEM);
    Scenario scenario = new Trip(Trains.paper(), new Line(5000, 100).up()).scenario();
    Controller controller = cab.around(scenario, scenario.newController(), true);
    TrainState state = new TrainState();
    Demand demand = new Demand();
    state.speedMps = 100 * Units.KMH;
    try (CabServer server = new CabServer(cab, "127.0.0.1", 0)) {
      blank();
      browser.get(server.url());
      for (Map.Entry<Integer, String> step :
          List.of(Map.entry(4200, "Brake now"), Map.entry(4600, "Too late.*"))) {
        await()
            .atMost(Duration.ofSeconds(30))
            .until(
                () -> {
                  state.action = Action.ADVISE;
                  state.timeS += 1;
                  state.positionM = step.getKey();
                  controller.step(state, demand);
                  return text("urgency").matches(step.getValue());
                });
        assertThat(browser.findElement(By.id("urgency")).isDisplayed()).isTrue();
        assertThat(text("air")).matches("Air brake ([7-9]\\d|100)%");
      }
      browser.executeCdpCommand(
          "Emulation.setDeviceMetricsOverride",
          Map.of("width", 768, "height", 900, "deviceScaleFactor", 1, "mobile", false));
      Object tabletPx = browser.executeScript("return document.documentElement.scrollHeight");
      browser.executeCdpCommand("Emulation.clearDeviceMetricsOverride", Map.of());
      assertThat(tabletPx).as("the height on an upright tablet").isEqualTo(900L);
      assertThat(errors()).isEmpty();
    }
  }

  private static String engage(URI url, String... headers) throws IOException {
    String body = "{\"action\": \"engage\"}";
    try (Socket socket = new Socket(url.getHost(), url.getPort())) {
      socket
          .getOutputStream()
          .write(
              ("POST /command HTTP/1.1\r\n"
                      + String.join("\r\n", headers)
                      + "\r\nConnection: close\r\nContent-Length: "
                      + body.length()
                      + "\r\n\r\n"
                      + body)
                  .getBytes(UTF_8));
      return new String(socket.getInputStream().readNBytes(15), UTF_8);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "run config/scenarios/leaf-fall.yaml --compare",
        "run --time 1500 --advisory",
        "plan --time 1500",
        "tune --to 71000",
        "sweep --to 71000 --runs 10",
        "hil hil/benches/link-down.yaml hil/benches/engage.yaml --virtual",
        "compare config/logs/synthetic-hill-line.csv config/logs/synthetic-hill-line.csv",
        "replay config/logs/synthetic-hill-line.csv",
        "calc capacity --train config/trains/e68000.yaml --route config/routes/izmir.yaml"
      })
  void aReportDrawsItsPlots(String command) {
    Cli.run(folder, command.split(" ", -1));
    blank();
    browser.get(folder.resolve("report.html").toUri().toString());
    assertThat(browser.findElements(By.tagName("canvas"))).isNotEmpty();
    assertThat(browser.findElements(By.cssSelector("[data-plot]:not(:has(canvas))"))).isEmpty();
    if (command.startsWith("run")) {
      browser.findElement(By.xpath("//button[text()='Time']")).click();
      await()
          .untilAsserted(
              () ->
                  assertThat(
                          ((Number)
                                  browser.executeScript(
                                      "return locospeedPlots[0].scales.x.max || 0"))
                              .doubleValue())
                      .isGreaterThan(100));
    }
    assertThat(errors()).isEmpty();
  }
}
