package dev.unjoin.analyzer.internal.names;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class UniqueNamesTest {
    @Test
    void triesEachSuffixAndThenNumbers() {
        UniqueNames names = UniqueNames.besides(List.of("ITEM"));

        assertThat(names.take("item", "", "_new")).isEqualTo("item_new");
        assertThat(names.take("item", "", "_new")).isEqualTo("item_new_2");
        assertThat(names.take("item")).isEqualTo("item_2");
    }

    @Test
    void cutsTheStemBetweenCharacters() {
        UniqueNames names = UniqueNames.besides(List.of("größe"), 7);

        assertThat(names.take("größe")).isEqualTo("grö_2");
    }

    @Test
    void canTellLetterCaseApart() {
        UniqueNames names = UniqueNames.caseSensitive();

        assertThat(List.of(names.take("Item"), names.take("item"), names.take("item")))
                .containsExactly("Item", "item", "item_2");
    }
}
