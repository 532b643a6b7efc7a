package dev.unjoin.analyzer.internal.audit;

/**
 * A reference of one column among all the others of its schema.
 *
 * @param merit its score when it is judged alone
 */
public record LinkInSchema(LinkCandidate link, double merit, SchemaLinks others) {}
