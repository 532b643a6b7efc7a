package dev.unjoin.sql.internal.file;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import dev.unjoin.analyzer.internal.text.Message;
import dev.unjoin.analyzer.internal.text.Option;
import dev.unjoin.model.ErrorCode;
import java.io.IOException;
import java.io.StringWriter;
import java.util.Optional;

/** The objects of a file of JSON Lines, or of one JSON array, one at a time. */
record JsonRecords(TextFile file, int skip) {
    /** Python writes NaN and Infinity. A repeated key would lose a value. */
    private static final JsonFactory JSON = JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS)
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .build();

    interface Visitor {
        /** Reads the object that the parser has just entered, and tells whether to go on. */
        boolean visit(JsonParser parser, long line) throws IOException;
    }

    void read(Visitor visitor) throws IOException {
        long line = skip + 1L;
        try (RowLimitReader text = new RowLimitReader(file.reader(skip), Optional.empty());
                JsonParser parser = JSON.createParser(text)) {
            JsonToken token = parser.nextToken();
            boolean array = token == JsonToken.START_ARRAY;
            for (token = array ? parser.nextToken() : token; token != null; token = parser.nextToken()) {
                if (token == JsonToken.END_ARRAY) {
                    continue;
                }
                line = skip + (long) parser.currentTokenLocation().getLineNr();
                if (token != JsonToken.START_OBJECT) {
                    throw Message.of("Line " + line + " of " + file.path()
                                    + " holds a JSON value that is not an object. Write one object for each row.")
                            .failure(ErrorCode.UNREADABLE_FILE);
                }
                text.startRow();
                if (!visitor.visit(parser, line)) {
                    return;
                }
            }
        } catch (RowLimitReader.Exceeded tooLong) {
            throw FileLimits.rowTooLong(file.path(), "the object at line " + line);
        } catch (JsonProcessingException malformed) {
            JsonLocation at = malformed.getLocation();
            throw Message.of(
                            "Line " + (at == null || at.getLineNr() < 1 ? line : skip + at.getLineNr()) + " of "
                                    + file.path()
                                    + " is not valid JSON: "
                                    + malformed.getOriginalMessage().split(" \\(|: |\n", 2)[0]
                                    + ". Mend that line, or if the file is CSV give ",
                            Option.DELIMITER,
                            ".")
                    .failure(ErrorCode.UNREADABLE_FILE, malformed);
        }
    }

    /** The value that the parser is at, as compact JSON with its numbers as they are written. */
    static String text(JsonParser parser) throws IOException {
        StringWriter text = new StringWriter();
        try (JsonGenerator copy = JSON.createGenerator(text)) {
            int depth = 0;
            do {
                JsonToken token = depth == 0 ? parser.currentToken() : parser.nextToken();
                depth += token.isStructStart() ? 1 : token.isStructEnd() ? -1 : 0;
                if (token.isNumeric()) {
                    copy.writeNumber(parser.getText());
                } else {
                    copy.copyCurrentEvent(parser);
                }
            } while (depth > 0);
        }
        return text.toString();
    }
}
