package dev.unjoin.dialects.internal;

import dev.unjoin.analyzer.internal.text.Message;
import dev.unjoin.model.Notice;
import dev.unjoin.model.TableName;
import java.util.List;

/** Stored code that names the source. No catalog tracks what it does with it, so it is only listed. */
public final class Routines {
    private Routines() {}

    public static String warning(TableName source) {
        return "These name " + source + " in their code. After the cutover they find a read-only view, so change those"
                + " that write to it or lock its rows: ";
    }

    public static List<Notice> notice(TableName source, List<String> routines) {
        return routines.isEmpty()
                ? List.of()
                : List.of(Message.of(warning(source) + String.join("; ", routines) + ".")
                        .notice(Notice.Code.FUNCTIONS_TO_REVIEW));
    }

    /** A regular expression for the name as a whole word, which PostgreSQL and MariaDB read alike. */
    public static String pattern(TableName source) {
        return "(?i)(^|[^[:alnum:]_$])" + source.name().replaceAll("[\\p{Punct}&&[^_]]", "\\\\$0")
                + "($|[^[:alnum:]_$])";
    }
}
