package dev.unjoin;

import dev.unjoin.model.Beta;
import dev.unjoin.report.internal.OutputFile;
import java.nio.file.Path;

/** A file that will take a report. Name it before long work, so that a wrong path fails first. */
@Beta
public final class ReportFile {
    private final Path file;

    private ReportFile(Path file) {
        this.file = file;
    }

    /** Fails if the file cannot be written. It creates nothing. */
    public static ReportFile at(Path file) {
        OutputFile.requireWritable(file);
        return new ReportFile(file);
    }

    /** Replaces the file with the text in UTF-8, creating its folder if need be, and gives its path. */
    public Path write(String report) {
        OutputFile.write(file, report);
        return file;
    }
}
