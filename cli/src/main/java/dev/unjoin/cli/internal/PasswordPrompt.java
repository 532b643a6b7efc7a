package dev.unjoin.cli.internal;

import java.io.BufferedReader;
import java.io.Console;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Optional;

/** Asks for a password without showing it. */
final class PasswordPrompt {
    private static final String PROMPT = "Password: ";
    private static final File TERMINAL_DEVICE = new File("/dev/tty");

    private PasswordPrompt() {}

    /** Empty when nobody is there to ask. */
    @SuppressWarnings("SystemConsoleNull") // Java 17 does return null.
    static Optional<String> ask(Terminal terminal) {
        if (!terminal.interactive()) {
            return Optional.empty();
        }
        Console console = System.console();
        return console != null
                ? Optional.ofNullable(console.readPassword(PROMPT)).map(String::new)
                : askOnDevice(terminal);
    }

    /** Java has no console once output is redirected, as in {@code unjoin analyze ... > design.json}. */
    private static Optional<String> askOnDevice(Terminal terminal) {
        try (BufferedReader device = Files.newBufferedReader(TERMINAL_DEVICE.toPath())) {
            if (!setEcho("-echo")) {
                return Optional.empty();
            }
            Thread restore = new Thread(() -> setEcho("echo"));
            Runtime.getRuntime().addShutdownHook(restore);
            try {
                terminal.err().print(PROMPT);
                terminal.err().flush();
                return Optional.ofNullable(device.readLine());
            } finally {
                setEcho("echo");
                Runtime.getRuntime().removeShutdownHook(restore);
                terminal.say("");
            }
        } catch (IOException noDevice) {
            return Optional.empty();
        }
    }

    private static boolean setEcho(String setting) {
        try {
            return new ProcessBuilder("stty", setting)
                            .redirectInput(TERMINAL_DEVICE)
                            .start()
                            .onExit()
                            .join()
                            .exitValue()
                    == 0;
        } catch (IOException noStty) {
            return false;
        }
    }
}
