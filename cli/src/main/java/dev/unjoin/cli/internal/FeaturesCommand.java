package dev.unjoin.cli.internal;

import picocli.CommandLine.Command;

@Command(name = "features", hidden = true)
final class FeaturesCommand {}
