/* Reporting a failure to the caller. */
#ifndef SW_BASE_ERROR_H
#define SW_BASE_ERROR_H

#include "sweeny.h"

/* Writes the message, unless `error` is NULL. The arguments may point into error->message. */
__attribute__((format(printf, 2, 3))) void sw_error_set(sweeny_error *error, const char *format,
                                                        ...);

/* `return SW_FAIL(error, SWEENY_BAD_INPUT, "q must be positive, not %g", q);` A macro, so that
 * static analysis sees which status comes back. */
#define SW_FAIL(error, status, ...) (sw_error_set((error), __VA_ARGS__), (status))
#define SW_NO_MEMORY(error, what) SW_FAIL(error, SWEENY_NO_MEMORY, "out of memory for %s", (what))

/* Returns a failed status at once; for functions with nothing to clean up. */
#define SW_TRY(call)                                                                               \
    do {                                                                                           \
        const sweeny_status sw_try_status = (call);                                                \
        if (sw_try_status != SWEENY_OK)                                                            \
            return sw_try_status;                                                                  \
    } while (0)

#endif
