package dev.unjoin.sql.internal.file;

import java.util.Optional;

/**
 * What holds for all of a file, and settles what a single column leaves open.
 *
 * @param shownOrder the order of all the date columns that fit only one
 * @param quotedEmptyIsNull whether the file quotes every field, and so has no other way to write NULL
 * @param lineBelowHeader where a further row of names would stand, or 0 if none could
 */
record FileConventions(
        Optional<Character> decimalSeparator,
        Optional<DateOrder> givenOrder,
        Optional<DateOrder> shownOrder,
        boolean quotedEmptyIsNull,
        long lineBelowHeader,
        String lineNoun) {}
