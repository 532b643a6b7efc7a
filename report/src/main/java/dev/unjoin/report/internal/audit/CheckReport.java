package dev.unjoin.report.internal.audit;

import dev.unjoin.analyzer.internal.audit.Confidence;
import dev.unjoin.analyzer.internal.audit.Verdict;
import dev.unjoin.analyzer.internal.audit.Verdict.Outcome;
import dev.unjoin.analyzer.internal.text.Words;
import dev.unjoin.model.Cost;
import dev.unjoin.report.internal.TextPage;
import dev.unjoin.report.internal.diagram.Names;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/** The verdicts of a check, for people and for build servers. */
public final class CheckReport {
    private CheckReport() {}

    /** Whether the data contradicts a claim that was only likely, which is no violation. */
    public static boolean isQuestion(Verdict verdict) {
        return verdict.outcome() == Outcome.FAILED && verdict.claim().confidence() == Confidence.LIKELY;
    }

    public static String text(List<Verdict> verdicts, Cost cost) {
        TextPage page = new TextPage();
        for (Verdict verdict : verdicts) {
            if (verdict.outcome() != Outcome.PASSED) {
                page.paragraph(
                        (isQuestion(verdict) ? "QUESTION" : verdict.outcome()) + " ",
                        "  ",
                        verdict.claim().table() + ": " + verdict.claim().label());
                page.paragraph("  ", "  ", verdict.message());
                page.verbatim(details(verdict).indent(4)).blank();
            }
        }
        return page.paragraph(Words.number(Verdict.count(verdicts, Outcome.PASSED)) + " of "
                        + Words.count(verdicts.size(), "check") + " passed."
                        + (questions(verdicts) == 0
                                ? ""
                                : " "
                                        + Words.count(
                                                questions(verdicts),
                                                "likely key or reference no longer holds",
                                                "likely keys or references no longer hold")
                                        + ", which fails nothing."))
                .paragraph(TextPage.cost(cost))
                .toString();
    }

    /** One test case for each claim, with its table as the class. A question counts as skipped. */
    public static String junit(List<Verdict> verdicts, Cost cost) {
        StringWriter text = new StringWriter();
        try {
            XMLStreamWriter xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text);
            xml.writeStartDocument("UTF-8", "1.0");
            xml.writeCharacters("\n");
            xml.writeStartElement("testsuite");
            xml.writeAttribute("name", "unjoin check");
            xml.writeAttribute("tests", String.valueOf(verdicts.size()));
            xml.writeAttribute(
                    "failures", String.valueOf(Verdict.count(verdicts, Outcome.FAILED) - questions(verdicts)));
            xml.writeAttribute("errors", String.valueOf(Verdict.count(verdicts, Outcome.ERROR)));
            xml.writeAttribute("skipped", String.valueOf(questions(verdicts)));
            xml.writeAttribute("time", BigDecimal.valueOf(cost.millis(), 3).toPlainString());
            for (Verdict verdict : verdicts) {
                writeCase(xml, verdict);
            }
            xml.writeCharacters("\n");
            xml.writeEndDocument();
            xml.close();
        } catch (XMLStreamException impossible) {
            throw new IllegalStateException(impossible);
        }
        return text + "\n";
    }

    private static long questions(List<Verdict> verdicts) {
        return verdicts.stream().filter(CheckReport::isQuestion).count();
    }

    private static void writeCase(XMLStreamWriter xml, Verdict verdict) throws XMLStreamException {
        xml.writeCharacters("\n  ");
        xml.writeStartElement("testcase");
        xml.writeAttribute("classname", Names.oneLine(verdict.claim().table().toString()));
        xml.writeAttribute("name", Names.oneLine(verdict.claim().label()));
        if (verdict.outcome() != Outcome.PASSED) {
            String element = verdict.outcome() == Outcome.FAILED ? "failure" : "error";
            xml.writeStartElement(isQuestion(verdict) ? "skipped" : element);
            xml.writeAttribute("message", Names.oneLine(verdict.message()));
            xml.writeCharacters(details(verdict));
            xml.writeEndElement();
        }
        xml.writeEndElement();
    }

    private static String details(Verdict verdict) {
        Stream<String> rows = verdict.examples().stream()
                .flatMap(examples -> examples.rows().stream()
                        .map(row -> IntStream.range(0, row.size())
                                .mapToObj(index -> examples.columns().get(index) + " = "
                                        + row.get(index)
                                                .map(value -> "'" + value + "'")
                                                .orElse("NULL"))
                                .collect(Collectors.joining(", "))));
        Stream<String> query = verdict.query().isEmpty() ? Stream.of() : (verdict.query() + ";").lines();
        return Stream.concat(rows, query).map(Names::oneLine).collect(Collectors.joining("\n"));
    }
}
