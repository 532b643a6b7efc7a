package dev.unjoin.cli.internal;

import dev.unjoin.model.UnjoinException;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;

/** Asks before something that cannot be undone. */
final class Confirmation {
    private Confirmation() {}

    /** Fails unless a person answers yes. */
    static void require(Terminal terminal, String consequence) {
        if (!terminal.interactive()) {
            throw UnjoinException.input(consequence + " Add --yes to confirm.");
        }
        terminal.say(consequence + " Type yes to go on.");
        if (!"yes".equalsIgnoreCase(answer())) {
            throw UnjoinException.input("Nothing was changed. Answer yes, or add --yes, to go on.");
        }
    }

    private static String answer() {
        try {
            String line = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8)).readLine();
            return line == null ? "" : line.strip();
        } catch (IOException unreadable) {
            return "";
        }
    }
}
