package dev.unjoin.it.report;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Playwright;
import com.microsoft.playwright.options.ColorScheme;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The Chromium on the PATH, headless and offline, with everything that its pages ask for or complain of. */
final class Chromium implements AutoCloseable {
    private final Playwright playwright = Playwright.create(new Playwright.CreateOptions()
            .setEnv(Map.of(
                    "PLAYWRIGHT_NODEJS_PATH", onPath("node").toString(), "PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1")));
    private final Browser browser = playwright
            .chromium()
            .launch(new BrowserType.LaunchOptions()
                    .setExecutablePath(onPath("chromium"))
                    .setArgs(List.of(
                            "--disable-gpu",
                            "--disable-quic",
                            "--disable-background-networking",
                            "--disable-component-update",
                            "--disable-sync")));
    private final List<String> incidents = new ArrayList<>();

    static Path onPath(String program) {
        return Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
                .map(folder -> Path.of(folder, program))
                .filter(Files::isExecutable)
                .findFirst()
                .orElseThrow(() ->
                        new IllegalStateException(program + " is not on the PATH. Run .ci/install-browser-tools."));
    }

    Page open(Path file, ColorScheme scheme) {
        Page page = browser.newContext(new Browser.NewContextOptions()
                        .setOffline(true)
                        .setColorScheme(scheme)
                        .setPermissions(List.of("clipboard-read", "clipboard-write"))
                        .setViewportSize(1280, 800))
                .newPage();
        String address = file.toUri().toString();
        page.onRequest(request -> {
            if (!request.url().equals(address)) {
                incidents.add("request " + request.url());
            }
        });
        page.onDialog(dialog -> {
            incidents.add("dialog " + dialog.message());
            dialog.dismiss();
        });
        page.onPageError(incidents::add);
        page.onConsoleMessage(message -> incidents.add("console " + message.text()));
        page.navigate(address);
        return page;
    }

    /** Requests, dialogs, script errors and console messages since the last call. */
    List<String> takeIncidents() {
        List<String> taken = List.copyOf(incidents);
        incidents.clear();
        return taken;
    }

    @Override
    public void close() {
        playwright.close();
    }
}
