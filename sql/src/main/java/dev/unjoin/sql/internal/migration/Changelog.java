package dev.unjoin.sql.internal.migration;

import dev.unjoin.analyzer.internal.text.Message;
import dev.unjoin.analyzer.internal.text.Option;
import dev.unjoin.model.ErrorCode;
import dev.unjoin.sql.internal.ddl.SqlFormatter;
import java.io.StringWriter;
import java.util.regex.Pattern;
import javax.xml.XMLConstants;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/** A Liquibase changelog with one change set. Single use. */
final class Changelog {
    private static final String NAMESPACE = "http://www.liquibase.org/xml/ns/dbchangelog";
    private static final Pattern NOT_XML = Pattern.compile("[\\x00-\\x08\\x0B\\x0C\\x0E-\\x1F\\uFFFE\\uFFFF]");

    private final XMLStreamWriter xml;

    private Changelog(XMLStreamWriter xml) {
        this.xml = xml;
    }

    static String of(String id, Script forward, Script back) {
        StringWriter text = new StringWriter();
        try {
            new Changelog(XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text)).write(id, forward, back);
        } catch (XMLStreamException impossible) {
            throw new IllegalStateException(impossible);
        }
        return text + "\n";
    }

    private void write(String id, Script forward, Script back) throws XMLStreamException {
        xml.writeStartDocument("UTF-8", "1.0");
        start(0, "databaseChangeLog");
        xml.writeDefaultNamespace(NAMESPACE);
        xml.writeNamespace("xsi", XMLConstants.W3C_XML_SCHEMA_INSTANCE_NS_URI);
        xml.writeAttribute(
                "xsi",
                XMLConstants.W3C_XML_SCHEMA_INSTANCE_NS_URI,
                "schemaLocation",
                NAMESPACE + " " + NAMESPACE + "/dbchangelog-latest.xsd");
        start(1, "changeSet");
        xml.writeAttribute("id", id);
        xml.writeAttribute("author", "unjoin");
        comment(forward.header());
        statements(forward);
        start(2, "rollback");
        statements(back);
        end(2);
        end(1);
        end(0);
        xml.close();
    }

    private void statements(Script script) throws XMLStreamException {
        for (Script.Entry entry : script.entries()) {
            if (NOT_XML.matcher(entry.sql()).find()) {
                throw Message.of(
                                "A name or comment holds a control character that a Liquibase changelog cannot. Use ",
                                Option.LAYOUT.setTo("sql"),
                                ".")
                        .failure(ErrorCode.UNSUPPORTED);
            }
            comment(entry.comment());
            start(2, "sql");
            xml.writeAttribute("splitStatements", "false");
            xml.writeAttribute("stripComments", "false");
            newLine(0);
            // A parser would read a bare carriage return as a line feed, and so change a name.
            String[] pieces = entry.sql().split("\r", -1);
            xml.writeCharacters(pieces[0]);
            for (int index = 1; index < pieces.length; index++) {
                xml.writeEntityRef("#13");
                xml.writeCharacters(pieces[index]);
            }
            end(2);
        }
    }

    /** The writer does not check a comment, in which XML forbids two hyphens in a row. */
    private void comment(String text) throws XMLStreamException {
        if (!text.isEmpty()) {
            String lines =
                    SqlFormatter.comment(text, 0).replaceAll("(?m)^--", "     ").replaceAll("-(?=-)", "- ");
            newLine(2);
            xml.writeComment("\n" + NOT_XML.matcher(lines).replaceAll("") + "    ");
        }
    }

    private void start(int depth, String element) throws XMLStreamException {
        newLine(depth);
        xml.writeStartElement(element);
    }

    private void end(int depth) throws XMLStreamException {
        newLine(depth);
        xml.writeEndElement();
    }

    private void newLine(int depth) throws XMLStreamException {
        xml.writeCharacters("\n" + "  ".repeat(depth));
    }
}
