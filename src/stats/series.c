/* Accumulating a series, and storing it. */
#include "stats/series.h"
#include "base/basics.h"

#include <math.h>

/* The level whose values are kept as the bins. */
static unsigned bin_level(uint64_t count) {
    unsigned level = 0;
    while (count >> level >= SW_SERIES_BINS)
        level++;
    return level;
}

static void add_to_level(sw_series_level *self, uint64_t index, double value) {
    self->sum += value;
    self->product[0] += value * value;
    for (size_t lag = SW_SERIES_LAGS - 1; lag > 0; lag--) {
        self->product[lag] += value * self->last[lag - 1];
        self->last[lag - 1] = lag > 1 ? self->last[lag - 2] : value;
    }
    if (index < SW_COUNT(self->first))
        self->first[index] = value;
}

static void add_bin(sw_series *self, uint64_t index, double value) {
    self->bin[index] = value;
    if (index + 1 == SW_SERIES_BINS)
        for (size_t i = 0; i < SW_SERIES_BINS / 2; i++)
            self->bin[i] = (self->bin[2 * i] + self->bin[2 * i + 1]) / 2;
}

void sw_series_add(sw_series *self, double sample) {
    if (self->count == 0)
        self->origin = sample;
    double value = sample - self->origin;
    uint64_t index = self->count++;
    for (unsigned k = 0; k < SW_SERIES_LEVELS; k++, index /= 2) {
        sw_series_level *level = &self->level[k];
        add_to_level(level, index, value);
        if (index < SW_SERIES_BINS && (k == 0 || index >= SW_SERIES_BINS / 2))
            add_bin(self, index, value);
        if (index % 2 == 0)
            break;
        value = (level->last[0] + level->last[1]) / 2;
    }
}

size_t sw_series_bin_count(const sw_series *self) {
    return (size_t)(self->count >> bin_level(self->count));
}

uint64_t sw_series_bin_length(const sw_series *self) {
    return UINT64_C(1) << bin_level(self->count);
}

double sw_series_bin(const sw_series *self, size_t index) {
    return self->origin + self->bin[index];
}

static void save_reals(sw_writer *out, const double *values, size_t count) {
    for (size_t i = 0; i < count; i++)
        sw_put_f64(out, values[i]);
}

void sw_series_save(const sw_series *self, sw_writer *out) {
    sw_put_u64(out, self->count);
    sw_put_f64(out, self->origin);
    for (unsigned k = 0; k < SW_SERIES_LEVELS && self->count >> k; k++) {
        const sw_series_level *level = &self->level[k];
        sw_put_f64(out, level->sum);
        save_reals(out, level->product, SW_COUNT(level->product));
        save_reals(out, level->first, SW_COUNT(level->first));
        save_reals(out, level->last, SW_COUNT(level->last));
    }
    save_reals(out, self->bin, sw_series_bin_count(self));
}

static void load_reals(sw_reader *in, double *values, size_t count) {
    for (size_t i = 0; i < count; i++) {
        values[i] = sw_get_f64(in);
        in->failed |= !isfinite(values[i]);
    }
}

void sw_series_load(sw_series *self, sw_reader *in) {
    *self = (sw_series){.count = sw_get_u64(in)};
    load_reals(in, &self->origin, 1);
    for (unsigned k = 0; k < SW_SERIES_LEVELS && self->count >> k; k++) {
        sw_series_level *level = &self->level[k];
        load_reals(in, &level->sum, 1);
        load_reals(in, level->product, SW_COUNT(level->product));
        load_reals(in, level->first, SW_COUNT(level->first));
        load_reals(in, level->last, SW_COUNT(level->last));
    }
    load_reals(in, self->bin, sw_series_bin_count(self));
}
