package dev.unjoin.analyzer.internal.audit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NameMatchTest {
    @ParameterizedTest
    @CsvSource({
        "media type, mediatype, WHOLE",
        "l order, order, WHOLE",
        "billing address, address, QUALIFIED",
        "fromcurrency, currency, QUALIFIED",
        "scar, car, NONE",
        "user, auth user, SHORTENED",
        "vend, vendor, ABBREVIATED",
        "weight uom, unit of measure, ABBREVIATED",
        "home address, store address, RELATED",
        "t 01, t 11, NONE"
    })
    void comparesWords(String column, String table, NameMatch expected) {
        assertThat(NameMatch.of(phrase(column), phrase(table))).isEqualTo(expected);
    }

    private static Phrase phrase(String words) {
        return Phrase.of(List.of(words.split(" ", -1)));
    }
}
