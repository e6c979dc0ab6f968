/* A growing list of warnings; see notes.h. */
#include "analysis/notes.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

void sw_notes_add(sw_notes *self, const char *format, ...) {
    char **longer = realloc(self->text, (self->count + 1) * sizeof *longer);
    if (!longer) {
        self->failed = true;
        return;
    }
    self->text = longer;
    va_list values;
    va_start(values, format);
    if (vasprintf(&self->text[self->count], format, values) < 0)
        self->failed = true;
    else
        self->count++;
    va_end(values);
}

void sw_notes_free(sw_notes *self) {
    for (size_t i = 0; i < self->count; i++)
        free(self->text[i]);
    free(self->text);
    *self = (sw_notes){0};
}
