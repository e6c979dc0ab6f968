#include "verify/checks/verdict.h"

#include <stdarg.h>
#include <stdio.h>

void sw_verdict_fail(sw_verdict *self, sw_flaw flaw, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(self->text, sizeof self->text, format, arguments);
    va_end(arguments);
    self->flaw = flaw;
}
