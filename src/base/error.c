#include "base/error.h"

#include <stdarg.h>
#include <stdio.h>

void sw_error_set(sweeny_error *error, const char *format, ...) {
    if (!error)
        return;
    sweeny_error fresh = {{0}};
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(fresh.message, sizeof fresh.message, format, arguments);
    va_end(arguments);
    *error = fresh;
}
