package dev.unjoin.cli.internal;

import picocli.CommandLine.Command;

@Command(name = "audit", hidden = true)
final class AuditCommand {}
