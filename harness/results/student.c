#include "harness/results/student.h"

#include <math.h>

// The chance that |t| < sqrt(freedom) · tan(angle), which for whole degrees is a finite series.
static double central_chance(double angle, int freedom) {
    double term = freedom % 2 ? cos(angle) : 1;
    double sum = 0;
    for (int power = freedom % 2; power <= freedom - 2; power += 2) {
        sum += term;
        term *= cos(angle) * cos(angle) * (power + 1) / (power + 2);
    }
    return freedom % 2 ? (angle + sin(angle) * sum) / M_PI_2 : sin(angle) * sum;
}

double student_quantile(double chance, double freedom) {
    enum { HALVINGS = 40, AS_GOOD_AS_NORMAL = 200 };
    int whole = (int)fmin(fmax(freedom, 1), AS_GOOD_AS_NORMAL);
    double low = 0;
    double high = M_PI_2;
    for (int i = 0; i < HALVINGS; i++) {
        double middle = (low + high) / 2;
        *(central_chance(middle, whole) < 1 - 2 * chance ? &low : &high) = middle;
    }
    return sqrt(whole) * tan(low);
}

statistic trimmed_mean(samples values, double low_share, double high_share) {
    samples sorted = sorted_samples(values);
    size_t low = (size_t)(low_share * (double)values.count);
    size_t high = (size_t)(high_share * (double)values.count);
    samples kept = {sorted.items + low, values.count - low - high};
    EACH (value, sorted)
        *value = fmin(fmax(*value, kept.items[0]), kept.items[kept.count - 1]);
    double centre = mean(sorted);
    double squares = 0;
    EACH (value, sorted)
        squares += (*value - centre) * (*value - centre);
    double count = (double)kept.count;
    return (statistic){mean(kept), sqrt(squares / (count * (count - 1))), count - 1};
}

statistic add_statistics(statistic a, statistic b) {
    double error = hypot(a.error, b.error);
    double spread = pow(a.error, 4) / a.freedom + pow(b.error, 4) / b.freedom;
    return (statistic){a.value + b.value, error,
                       spread > 0 ? pow(error, 4) / spread : a.freedom + b.freedom};
}

statistic difference_of(statistic a, statistic b) {
    b.value = -b.value;
    return add_statistics(a, b);
}

double margin_of(statistic measured, double chance) {
    return measured.error * student_quantile(chance, measured.freedom);
}

finding decide(double value, double margin, double band) {
    if (fabs(value) > margin && fabs(value) > band)
        return value > 0 ? WORSE : BETTER;
    return fabs(value) + margin <= band ? ALIKE : UNDECIDED;
}
