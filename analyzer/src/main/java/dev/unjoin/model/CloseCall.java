package dev.unjoin.model;

import java.util.List;
import java.util.Objects;
import java.util.function.Function;

/** A choice in a design that neither the data nor the names settle. Both answers are true in the data. Immutable. */
@Beta
public final class CloseCall {
    private final String question;
    private final String chosen;
    private final String alternative;
    private final List<String> columns;
    private final Function<OptionSpelling, String> option;

    /** The option is a function of how options are spelled. */
    public CloseCall(
            String question,
            String chosen,
            String alternative,
            List<String> columns,
            Function<OptionSpelling, String> option) {
        this.question = Objects.requireNonNull(question, "question");
        this.chosen = Objects.requireNonNull(chosen, "chosen");
        this.alternative = Objects.requireNonNull(alternative, "alternative");
        this.columns = List.copyOf(columns);
        this.option = Objects.requireNonNull(option, "option");
    }

    public String question() {
        return question;
    }

    public String chosen() {
        return chosen;
    }

    public String alternative() {
        return alternative;
    }

    /** The columns that the alternative would put under another key. */
    public List<String> columns() {
        return columns;
    }

    /** The option that chooses the alternative. */
    public String option(OptionSpelling spelling) {
        return option.apply(spelling);
    }

    @Override
    public String toString() {
        return question + " " + chosen + ", or " + alternative;
    }
}
