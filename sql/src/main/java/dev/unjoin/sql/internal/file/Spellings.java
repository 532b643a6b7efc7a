package dev.unjoin.sql.internal.file;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Proves, without keeping a column's values, that no value is written in two ways. Equal values fall into the same
 * class. Where all texts of a class differ only in their digits, equal values are the same text.
 */
final class Spellings {
    private final Map<Integer, String> examples = new HashMap<>();
    private boolean uniform = true;

    /** Gives an earlier text of this class that is written another way, or null. */
    @Nullable
    String see(int valueClass, String text) {
        String example = examples.putIfAbsent(valueClass, text);
        if (example == null || differOnlyInDigits(example, text)) {
            return null;
        }
        uniform = false;
        return example;
    }

    boolean isUniform() {
        return uniform;
    }

    private static boolean differOnlyInDigits(String one, String other) {
        if (one.length() != other.length()) {
            return false;
        }
        for (int index = 0; index < one.length(); index++) {
            char left = one.charAt(index);
            char right = other.charAt(index);
            if (left != right && !(NumberText.isDigit(left) && NumberText.isDigit(right))) {
                return false;
            }
        }
        return true;
    }
}
