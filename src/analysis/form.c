/* Variable projection: for given exponents each form is a straight line in some coordinates, so
 * the amplitudes come from linear regression and only p and Delta are searched for. */
#include "analysis/form.h"

#include "base/basics.h"

#include <gsl/gsl_errno.h>
#include <gsl/gsl_fit.h>
#include <gsl/gsl_linalg.h>
#include <gsl/gsl_min.h>
#include <math.h>
#include <stdlib.h>

#define P_LIMIT 30.0        /* |p| beyond this is a fit running away */
#define CHI2_TOLERANCE 1e-3 /* a search ends when chi^2 varies less than this over its bracket */

enum { MAX_PARAMETERS = 4, COLUMNS = 6 + MAX_PARAMETERS, MAX_ITERATIONS = 100 };

struct sw_fitter {
    gsl_min_fminimizer *p_search, *delta_search;
    size_t count, first;
    double unit;                      /* means and errors are divided by this */
    double *t, *mean, *weight;        /* t = ln(size / size_max) */
    double *line_x, *line_y, *line_w; /* the regression's coordinates and weights */
    double *jacobian;
    double guess;
    sw_curve curve; /* the latest one tried */
    double storage[];
};

const char *sw_form_name(sw_form form) {
    static const char *const names[] = {"aL^p", "aL^p+c", "aL^p+bL^(p-Delta)"};
    return names[form];
}

/* (e^(pt) - 1) / p. With a constant it spans aL^p + c, and it passes smoothly through p = 0. */
static double box_cox(double p, double t) {
    return p == 0 ? t : expm1(p * t) / p;
}

static double box_cox_derivative(double p, double t) {
    return fabs(p * t) < 1e-5 ? t * t / 2 : (t * exp(p * t) - box_cox(p, t)) / p;
}

double sw_curve_at(const sw_curve *self, double size) {
    const double t = log(size / self->size_max);
    if (self->form == SW_POWER_CONSTANT)
        return self->leading * box_cox(self->p, t) + self->second;
    const double correction = self->form == SW_POWER ? 0 : self->second * exp(-self->delta * t);
    return exp(self->p * t) * (self->leading + correction);
}

sw_fitter *sw_fitter_create(const sw_datum *points, size_t count) {
    gsl_set_error_handler_off();
    sw_fitter *self = calloc(1, sizeof *self + COLUMNS * count * sizeof(double));
    if (!self)
        return NULL;
    self->p_search = gsl_min_fminimizer_alloc(gsl_min_fminimizer_brent);
    self->delta_search = gsl_min_fminimizer_alloc(gsl_min_fminimizer_brent);
    if (!self->p_search || !self->delta_search) {
        sw_fitter_free(self);
        return NULL;
    }
    double **const columns[] = {&self->t,      &self->mean,   &self->weight,  &self->line_x,
                                &self->line_y, &self->line_w, &self->jacobian};
    for (size_t i = 0; i < SW_COUNT(columns); i++)
        *columns[i] = self->storage + i * count;
    self->count = count;
    self->curve.size_max = points[count - 1].size;
    self->unit = fmax(fabs(points[count - 1].mean), points[count - 1].error);
    for (size_t i = 0; i < count; i++) {
        self->t[i] = log(points[i].size / self->curve.size_max);
        self->mean[i] = points[i].mean / self->unit;
        self->weight[i] = pow(self->unit / points[i].error, 2);
    }
    return self;
}

void sw_fitter_free(sw_fitter *self) {
    if (!self)
        return;
    gsl_min_fminimizer_free(self->p_search);
    gsl_min_fminimizer_free(self->delta_search);
    free(self);
}

/* Sets the curve's p and its best amplitudes. For the form with Delta, line_x is already set. */
static double chi2_at_p(double p, void *fitter) {
    sw_fitter *self = fitter;
    sw_curve *curve = &self->curve;
    const size_t n = self->count - self->first;
    const double *t = self->t + self->first, *y = self->mean + self->first;
    const double *w = self->weight + self->first;
    double cov[3];
    curve->p = p;
    if (curve->form == SW_POWER) {
        for (size_t i = 0; i < n; i++)
            self->line_x[i] = exp(p * t[i]);
        gsl_fit_wmul(self->line_x, 1, w, 1, y, 1, n, &curve->leading, cov, &curve->chi2);
    } else if (curve->form == SW_POWER_CONSTANT) {
        for (size_t i = 0; i < n; i++)
            self->line_x[i] = box_cox(p, t[i]);
        gsl_fit_wlinear(self->line_x, 1, w, 1, y, 1, n, &curve->second, &curve->leading, cov,
                        cov + 1, cov + 2, &curve->chi2);
    } else {
        for (size_t i = 0; i < n; i++) {
            const double power = exp(p * t[i]);
            self->line_y[i] = y[i] / power;
            self->line_w[i] = w[i] * power * power;
        }
        gsl_fit_wlinear(self->line_x, 1, self->line_w, 1, self->line_y, 1, n, &curve->leading,
                        &curve->second, cov, cov + 1, cov + 2, &curve->chi2);
    }
    if (!isfinite(curve->chi2))
        curve->chi2 = INFINITY;
    return curve->chi2;
}

typedef struct sample {
    double x, f;
} sample;

static sample sample_within(gsl_function *f, double x, double least, double most) {
    x = fmin(fmax(x, least), most);
    return (sample){x, GSL_FN_EVAL(f, x)};
}

/* Brent's method between two samples that lie above the middle one. */
static double refine(gsl_min_fminimizer *search, gsl_function *f, sample a, sample middle,
                     sample b) {
    const sample low = a.x < b.x ? a : b, high = a.x < b.x ? b : a;
    if (gsl_min_fminimizer_set_with_values(search, f, middle.x, middle.f, low.x, low.f, high.x,
                                           high.f) != GSL_SUCCESS)
        return middle.x;
    for (int i = 0; i < MAX_ITERATIONS; i++)
        if (gsl_min_fminimizer_iterate(search) != GSL_SUCCESS ||
            fmax(search->f_lower, search->f_upper) - search->f_minimum < CHI2_TOLERANCE)
            break;
    return gsl_min_fminimizer_x_minimum(search);
}

/* The first minimum downhill from `start`, or the limit that the slope leads to. */
static double descend(gsl_min_fminimizer *search, gsl_function *f, double start, double step,
                      double least, double most) {
    sample behind = sample_within(f, start, least, most);
    sample here = sample_within(f, behind.x + (behind.x < most ? step : -step), least, most);
    if (here.f > behind.f) {
        const sample higher = here;
        here = behind;
        behind = higher;
    }
    while (here.x > least && here.x < most) {
        const sample ahead = sample_within(f, here.x + 1.5 * (here.x - behind.x), least, most);
        if (!(ahead.f < here.f))
            return refine(search, f, behind, here, ahead);
        behind = here;
        here = ahead;
    }
    const sample inside = sample_within(f, here.x + 0.01 * (behind.x - here.x), least, most);
    return inside.f < here.f ? refine(search, f, behind, inside, here) : here.x;
}

static double best_chi2(sw_fitter *self) {
    gsl_function f = {chi2_at_p, self};
    return chi2_at_p(descend(self->p_search, &f, self->guess, 0.01, -P_LIMIT, P_LIMIT), self);
}

static double chi2_at_delta(double delta, void *fitter) {
    sw_fitter *self = fitter;
    self->curve.delta = delta;
    for (size_t i = self->first; i < self->count; i++)
        self->line_x[i - self->first] = exp(-delta * self->t[i]);
    return best_chi2(self);
}

static void search_delta(sw_fitter *self) {
    gsl_function f = {chi2_at_delta, self};
    sample best = {SW_DELTA_LEAST, INFINITY};
    for (int octave = 0; ldexp(SW_DELTA_LEAST, octave) <= SW_DELTA_MOST; octave++) {
        const sample next = sample_within(&f, ldexp(SW_DELTA_LEAST, octave), 0, SW_DELTA_MOST);
        if (next.f < best.f)
            best = next;
    }
    chi2_at_delta(
        descend(self->delta_search, &f, best.x, 0.2 * best.x, SW_DELTA_LEAST, SW_DELTA_MOST), self);
}

/* The curve's derivatives by its parameters, p last. Only the last one's scale matters. */
static void derivatives(const sw_curve *curve, double t, size_t count, double *row) {
    const double power = exp(curve->p * t);
    if (curve->form == SW_POWER) {
        row[0] = power;
        row[1] = curve->leading * power * t;
    } else if (curve->form == SW_POWER_CONSTANT) {
        row[0] = 1;
        row[1] = box_cox(curve->p, t);
        row[2] = curve->leading * box_cox_derivative(curve->p, t);
    } else {
        row[0] = power;
        row[1] = power * exp(-curve->delta * t);
        row[2] = row[1] * t;
        row[count - 1] = (curve->leading * row[0] + curve->second * row[1]) * t;
    }
}

/* With J = QR, the variance of the last parameter is 1 / R^2 at R's last corner. */
static double error_of_p(sw_fitter *self, size_t k) {
    const size_t n = self->count - self->first;
    for (size_t i = 0; i < n; i++) {
        double *row = self->jacobian + i * k;
        derivatives(&self->curve, self->t[self->first + i], k, row);
        for (size_t j = 0; j < k; j++)
            row[j] *= sqrt(self->weight[self->first + i]);
    }
    double reflections[MAX_PARAMETERS];
    gsl_matrix_view jacobian = gsl_matrix_view_array(self->jacobian, n, k);
    gsl_vector_view tau = gsl_vector_view_array(reflections, k);
    if (gsl_linalg_QR_decomp(&jacobian.matrix, &tau.vector) != GSL_SUCCESS)
        return INFINITY;
    return 1 / fabs(self->jacobian[k * k - 1]);
}

sw_curve sw_fitter_fit(sw_fitter *self, sw_ansatz ansatz, size_t first, double guess) {
    self->first = first;
    self->guess = guess;
    self->curve = (sw_curve){.form = ansatz.form, .delta = NAN, .size_max = self->curve.size_max};
    if (ansatz.form != SW_POWER_CORRECTION)
        best_chi2(self);
    else if (ansatz.delta != 0)
        chi2_at_delta(ansatz.delta, self);
    else
        search_delta(self);
    sw_curve curve = self->curve;
    curve.p_error = error_of_p(self, sw_ansatz_parameters(ansatz));
    curve.leading *= self->unit;
    curve.second *= self->unit;
    if (fabs(curve.p) >= P_LIMIT || !isfinite(curve.p_error))
        curve.chi2 = INFINITY;
    return curve;
}
