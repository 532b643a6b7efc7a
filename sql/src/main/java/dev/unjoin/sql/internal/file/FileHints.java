package dev.unjoin.sql.internal.file;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Optional;

/**
 * What the user has said about a delimited file. The rest is detected.
 *
 * @param skip the lines above the header, or above the data where there is no header
 * @param nulls further spellings of NULL, besides the empty field
 */
public record FileHints(
        Optional<Charset> encoding,
        Optional<Character> delimiter,
        Optional<Integer> skip,
        Optional<Boolean> header,
        List<String> nulls) {}
