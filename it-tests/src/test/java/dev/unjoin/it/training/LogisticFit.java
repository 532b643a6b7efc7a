package dev.unjoin.it.training;

import java.util.List;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;

/** Fits a log-linear model to decisions by Newton's method. */
final class LogisticFit {
    private static final int MOST_STEPS = 40;
    private static final double SETTLED = 0.005;

    /** Rivals that are this unlikely add nothing to the curvature, and are most of them. */
    private static final double FLAT = 1e-3;

    private static final int REWEIGHINGS = 2;

    private final List<Example> examples;
    private final List<Prior> priors;

    private LogisticFit(List<Example> examples, List<Prior> priors) {
        this.examples = examples;
        this.priors = priors;
    }

    /**
     * Some original schemas are not what the data shows, or not in normal form. So the fit is repeated with less weight on
     * the examples that it finds least believable.
     */
    static double[] fit(List<Example> examples, List<Prior> priors, double[] start) {
        double[] weights = new LogisticFit(examples, priors).minimize(start);
        for (int round = 0; round < REWEIGHINGS; round++) {
            double[] fitted = weights;
            weights = new LogisticFit(
                            examples.stream()
                                    .map(example -> example.trusted(fitted))
                                    .toList(),
                            priors)
                    .minimize(fitted);
        }
        return weights;
    }

    private double[] minimize(double[] start) {
        double[] weights = start;
        for (int round = 0; round < MOST_STEPS; round++) {
            double loss = loss(weights);
            ArrayRealVector step = newtonStep(weights);
            if (step.getLInfNorm() < SETTLED) {
                break;
            }
            while (loss(moved(weights, step)) > loss && step.getLInfNorm() > SETTLED / 10) {
                step.mapMultiplyToSelf(0.5);
            }
            weights = moved(weights, step);
        }
        return weights;
    }

    private static double[] moved(double[] weights, ArrayRealVector step) {
        return new ArrayRealVector(weights).subtract(step).toArray();
    }

    private ArrayRealVector newtonStep(double[] weights) {
        int size = weights.length;
        double[] gradient = new double[size];
        double[][] hessian = new double[size][size];
        for (Example example : examples) {
            double[] chances = example.chancesOfRivals(weights);
            double[] mean = new double[size];
            for (int rival = 0; rival < chances.length; rival++) {
                SparseVector difference = example.differences().get(rival);
                difference.addTo(gradient, -example.weight() * chances[rival]);
                if (chances[rival] > FLAT) {
                    difference.addSquareTo(hessian, example.weight() * chances[rival]);
                    difference.addTo(mean, chances[rival]);
                }
            }
            SparseVector.of(mean).addSquareTo(hessian, -example.weight());
        }
        for (int row = 0; row < size; row++) {
            gradient[row] += priors.get(row).slope(weights[row]);
            hessian[row][row] += priors.get(row).curvature(weights[row]);
            for (int column = 0; column < row; column++) {
                hessian[column][row] = hessian[row][column];
            }
        }
        return new ArrayRealVector(new CholeskyDecomposition(new Array2DRowRealMatrix(hessian, false))
                .getSolver()
                .solve(new ArrayRealVector(gradient)));
    }

    private double loss(double[] weights) {
        double loss = 0;
        for (Example example : examples) {
            loss += example.weight() * example.loss(weights);
        }
        for (int index = 0; index < weights.length; index++) {
            loss += priors.get(index).loss(weights[index]);
        }
        return loss;
    }
}
