package dev.unjoin.analyzer.internal.relation;

import java.util.BitSet;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An immutable set of column positions. */
public final class ColumnSet implements Iterable<Integer> {
    public static final ColumnSet EMPTY = new ColumnSet(new BitSet());

    private final BitSet bits;

    /** 0 until it is asked for. */
    private int hash;

    private ColumnSet(BitSet bits) {
        this.bits = bits;
    }

    public static ColumnSet of(int... columns) {
        BitSet bits = new BitSet();
        for (int column : columns) {
            bits.set(column);
        }
        return new ColumnSet(bits);
    }

    public static ColumnSet of(Collection<Integer> columns) {
        return of(columns.stream().mapToInt(Integer::intValue));
    }

    public static ColumnSet of(IntStream columns) {
        BitSet bits = new BitSet();
        columns.forEach(bits::set);
        return new ColumnSet(bits);
    }

    public static ColumnSet of(BitSet columns) {
        return new ColumnSet((BitSet) columns.clone());
    }

    public static ColumnSet union(Stream<ColumnSet> sets) {
        return sets.reduce(EMPTY, ColumnSet::with);
    }

    public static ColumnSet all(int count) {
        BitSet bits = new BitSet(count);
        bits.set(0, count);
        return new ColumnSet(bits);
    }

    public ColumnSet with(int column) {
        return changed(copy -> copy.set(column));
    }

    public ColumnSet with(ColumnSet other) {
        return other.isEmpty() ? this : changed(copy -> copy.or(other.bits));
    }

    public ColumnSet without(int column) {
        return changed(copy -> copy.clear(column));
    }

    public ColumnSet without(ColumnSet other) {
        return intersects(other) ? changed(copy -> copy.andNot(other.bits)) : this;
    }

    public ColumnSet within(ColumnSet other) {
        return changed(copy -> copy.and(other.bits));
    }

    public ColumnSet filter(IntPredicate test) {
        BitSet kept = new BitSet();
        for (int column = bits.nextSetBit(0); column >= 0; column = bits.nextSetBit(column + 1)) {
            if (test.test(column)) {
                kept.set(column);
            }
        }
        return new ColumnSet(kept);
    }

    public boolean contains(int column) {
        return bits.get(column);
    }

    public boolean containsAll(ColumnSet other) {
        for (int column = other.bits.nextSetBit(0); column >= 0; column = other.bits.nextSetBit(column + 1)) {
            if (!bits.get(column)) {
                return false;
            }
        }
        return true;
    }

    public boolean intersects(ColumnSet other) {
        return bits.intersects(other.bits);
    }

    public boolean any(IntPredicate test) {
        for (int column = bits.nextSetBit(0); column >= 0; column = bits.nextSetBit(column + 1)) {
            if (test.test(column)) {
                return true;
            }
        }
        return false;
    }

    public void forEachColumn(IntConsumer action) {
        for (int column = bits.nextSetBit(0); column >= 0; column = bits.nextSetBit(column + 1)) {
            action.accept(column);
        }
    }

    public int size() {
        return bits.cardinality();
    }

    public boolean isEmpty() {
        return bits.isEmpty();
    }

    public int first() {
        return bits.nextSetBit(0);
    }

    public int last() {
        return bits.length() - 1;
    }

    public IntStream stream() {
        return bits.stream();
    }

    public List<Integer> toList() {
        return stream().boxed().toList();
    }

    private ColumnSet changed(Consumer<BitSet> change) {
        BitSet copy = (BitSet) bits.clone();
        change.accept(copy);
        return new ColumnSet(copy);
    }

    @Override
    public Iterator<Integer> iterator() {
        // A stream's iterator is several times slower, and the design search does little else.
        return new Iterator<>() {
            private int next = bits.nextSetBit(0);

            @Override
            public boolean hasNext() {
                return next >= 0;
            }

            @Override
            public Integer next() {
                int column = next;
                next = bits.nextSetBit(column + 1);
                return column;
            }
        };
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ColumnSet set && bits.equals(set.bits);
    }

    @Override
    public int hashCode() {
        int known = hash;
        if (known == 0) {
            known = bits.hashCode();
            hash = known;
        }
        return known;
    }

    @Override
    public String toString() {
        return bits.toString();
    }
}
