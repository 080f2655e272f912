package dev.holdoff.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.openqa.selenium.By;
import org.openqa.selenium.Dimension;
import org.openqa.selenium.WebDriverException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogEntry;

/** Headless Chromium, which can resolve no name and so reaches only loopback. */
final class Browser implements AutoCloseable {
    /** Starting one costs more than most tests' pages do, so a browser that a test has closed serves the next. */
    private static final Queue<ChromeDriver> IDLE = new ConcurrentLinkedQueue<>();

    /** Quits them after the last test. A shutdown hook would race with Selenium's own, and could leave one running. */
    public static final class Closing implements BeforeAllCallback {
        @Override
        public void beforeAll(ExtensionContext context) {
            AutoCloseable quitting = () -> IDLE.forEach(ChromeDriver::quit);
            context.getRoot()
                    .getStore(ExtensionContext.Namespace.GLOBAL)
                    .computeIfAbsent(Closing.class, key -> quitting);
        }
    }

    final ChromeDriver driver = Objects.requireNonNullElseGet(IDLE.poll(), Browser::start);

    Browser() {
        driver.manage().window().setSize(new Dimension(1300, 1000));
    }

    private static ChromeDriver start() {
        ChromeOptions options = new ChromeOptions()
                .setBinary(Programs.find("chromium").toFile())
                .addArguments(
                        "--headless",
                        "--disable-gpu",
                        "--disable-dev-shm-usage",
                        "--disable-background-networking",
                        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1");
        if (System.getProperty("user.name").equals("root")) {
            // Chromium does not start as root otherwise.
            options.addArguments("--no-sandbox");
        }
        options.setCapability("goog:loggingPrefs", Map.of("browser", "ALL"));
        return new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(Programs.find("chromedriver").toFile())
                        .build(),
                options);
    }

    WebElement find(String selector) {
        return driver.findElement(By.cssSelector(selector));
    }

    void awaitText(String selector, String text) {
        Launch.until(() -> find(selector).getText().contains(text));
    }

    /** Returns how many pixels of a plot have exactly one of the page's colours. */
    long pixels(String plot, String colour) throws IOException {
        return (Long)
                driver.executeScript(Files.readString(Path.of("src/test/resources/count-pixels.js")), plot, colour);
    }

    List<String> console() {
        return driver.manage().logs().get("browser").getAll().stream()
                .map(LogEntry::getMessage)
                .toList();
    }

    @Override
    public void close() {
        try {
            driver.get("about:blank");
            console();
            IDLE.add(driver);
        } catch (WebDriverException broken) {
            driver.quit();
            throw broken;
        }
    }
}
