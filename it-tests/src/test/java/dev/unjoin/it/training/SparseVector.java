package dev.unjoin.it.training;

import java.util.Arrays;

/** A vector by its entries that are not 0, in the order of their indexes. */
final class SparseVector {
    private final int[] indexes;
    private final double[] values;

    SparseVector(int[] indexes, double[] values) {
        this.indexes = indexes;
        this.values = values;
    }

    static SparseVector of(double[] dense) {
        int[] indexes = new int[dense.length];
        double[] values = new double[dense.length];
        int count = 0;
        for (int index = 0; index < dense.length; index++) {
            if (dense[index] != 0) {
                indexes[count] = index;
                values[count++] = dense[index];
            }
        }
        return new SparseVector(Arrays.copyOf(indexes, count), Arrays.copyOf(values, count));
    }

    double times(double[] dense) {
        double sum = 0;
        for (int at = 0; at < indexes.length; at++) {
            sum += dense[indexes[at]] * values[at];
        }
        return sum;
    }

    void addTo(double[] dense, double factor) {
        for (int at = 0; at < indexes.length; at++) {
            dense[indexes[at]] += factor * values[at];
        }
    }

    /** Adds the outer product with itself to the lower triangle. */
    void addSquareTo(double[][] matrix, double factor) {
        for (int at = 0; at < indexes.length; at++) {
            double[] row = matrix[indexes[at]];
            for (int other = 0; other <= at; other++) {
                row[indexes[other]] += factor * values[at] * values[other];
            }
        }
    }
}
