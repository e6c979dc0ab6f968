/* A growing list of warnings. It starts zeroed. */
#ifndef SW_ANALYSIS_NOTES_H
#define SW_ANALYSIS_NOTES_H

#include <stdbool.h>
#include <stddef.h>

typedef struct sw_notes {
    char **text;
    size_t count;
    bool failed; /* a note was lost for want of memory: the owner must report that */
} sw_notes;

__attribute__((format(printf, 2, 3))) void sw_notes_add(sw_notes *self, const char *format, ...);
void sw_notes_free(sw_notes *self);

#endif
