package dev.unjoin.sql.internal.file;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Searches that look at eight bytes at a time. An array needs {@link #SLACK} bytes beyond those that are searched. */
final class ByteSearch {
    static final int SLACK = Long.BYTES;

    private static final VarHandle WORDS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final long EACH_BYTE = 0x0101010101010101L;
    private static final long HIGH_BITS = EACH_BYTE << 7;
    /** Multiplying by it gathers the high bits in the top byte. */
    private static final long GATHER = 0x0002040810204081L;

    private ByteSearch() {}

    /** The next wanted byte, quote, or control character up to a carriage return. There must be one. */
    static int nextSpecial(byte[] text, int from, byte wanted) {
        long pattern = EACH_BYTE * wanted;
        for (int at = from; ; at += Long.BYTES) {
            long word = (long) WORDS.get(text, at);
            long found = below(word ^ pattern, 1) | below(word ^ (EACH_BYTE * '"'), 1) | below(word, '\r' + 1);
            if (found != 0) {
                return at + Long.numberOfTrailingZeros(found) / Byte.SIZE;
            }
        }
    }

    /** The next byte that is not ASCII, or else the end. */
    static int asciiEnd(byte[] text, int from, int end) {
        for (int at = from; at < end; at += Long.BYTES) {
            long found = (long) WORDS.get(text, at) & HIGH_BITS;
            if (found != 0) {
                return Math.min(end, at + Long.numberOfTrailingZeros(found) / Byte.SIZE);
            }
        }
        return end;
    }

    /** A bit for each of at most 31 bytes, the first lowest. It is set unless the byte is a digit up to {@code greatest}. */
    static int otherThanDigits(byte[] text, int from, int end, int greatest) {
        int others = 0;
        for (int at = from; at < end; at += Long.BYTES) {
            long digits = (long) WORDS.get(text, at) ^ (EACH_BYTE * '0');
            long above = (((digits & ~HIGH_BITS) + EACH_BYTE * (Byte.MAX_VALUE - greatest)) | digits) & HIGH_BITS;
            others |= (int) ((above * GATHER) >>> (Long.SIZE - Byte.SIZE)) << (at - from);
        }
        return others & ((1 << (end - from)) - 1);
    }

    /** Its lowest bit is in the first byte that is below the bound. */
    private static long below(long word, int bound) {
        return (word - EACH_BYTE * bound) & ~word & HIGH_BITS;
    }
}
