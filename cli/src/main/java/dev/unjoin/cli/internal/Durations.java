package dev.unjoin.cli.internal;

import dev.unjoin.OptionText;
import dev.unjoin.model.UnjoinException;
import java.time.Duration;
import picocli.CommandLine;

/** Lets options take a time, such as {@code 30s}. */
final class Durations implements CommandLine.ITypeConverter<Duration> {
    @Override
    public Duration convert(String text) {
        try {
            return OptionText.duration(text);
        } catch (UnjoinException unreadable) {
            throw new CommandLine.TypeConversionException(unreadable.getMessage());
        }
    }
}
