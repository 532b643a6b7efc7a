package dev.unjoin.cli.internal;

import dev.unjoin.model.UnjoinException;
import dev.unjoin.sql.internal.session.TimeText;
import java.time.Duration;
import picocli.CommandLine;

/** Lets options take a {@link TimeText}. */
final class Durations implements CommandLine.ITypeConverter<Duration> {
    @Override
    public Duration convert(String text) {
        try {
            return TimeText.parse(text);
        } catch (UnjoinException unreadable) {
            throw new CommandLine.TypeConversionException(unreadable.getMessage());
        }
    }
}
