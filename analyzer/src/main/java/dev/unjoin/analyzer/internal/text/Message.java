package dev.unjoin.analyzer.internal.text;

import dev.unjoin.model.ErrorCode;
import dev.unjoin.model.Notice;
import dev.unjoin.model.OptionSpelling;
import dev.unjoin.model.UnjoinException;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Text that may mention options. They are spelled only when it is shown, and no name in it is ever taken for one. */
@FunctionalInterface
public interface Message {
    String in(OptionSpelling spelling);

    /** Joins parts, each an {@link Option}, a message, or a value that stands as it is. */
    static Message of(Object... parts) {
        List<Message> all = Stream.of(parts).map(Message::part).toList();
        return spelling -> all.stream().map(part -> part.in(spelling)).collect(Collectors.joining());
    }

    /** The message of a failure, to be quoted in another. */
    static Message from(UnjoinException failure) {
        return failure::getMessage;
    }

    private static Message part(Object part) {
        if (part instanceof Message message) {
            return message;
        }
        if (part instanceof Option option) {
            return option::in;
        }
        String text = part.toString();
        return spelling -> text;
    }

    default UnjoinException failure(ErrorCode code) {
        return failure(code, null);
    }

    default UnjoinException failure(ErrorCode code, @Nullable Throwable cause) {
        return new UnjoinException(code, this::in, cause);
    }

    default Notice notice(Notice.Code code) {
        return new Notice(code, this::in);
    }

    /** The messages of notices, for a result that keeps only text. */
    static List<String> texts(List<Notice> notices, OptionSpelling spelling) {
        return notices.stream().map(notice -> notice.message(spelling)).toList();
    }
}
