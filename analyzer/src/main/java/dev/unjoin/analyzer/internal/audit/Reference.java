package dev.unjoin.analyzer.internal.audit;

/**
 * A reference that was checked over both whole tables.
 *
 * @param rows the rows that refer to something
 * @param orphanRows those of them whose value is missing on the other side
 * @param evidence why it is taken for a reference, in sentences
 */
public record Reference(
        Link link, boolean declared, long rows, long orphanRows, String evidence, Confidence confidence) {}
