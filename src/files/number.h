/* Numbers in text. */
#ifndef SW_FILES_NUMBER_H
#define SW_FILES_NUMBER_H

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct sw_number {
    char text[32];
} sw_number;

/* The shortest text of 15 to 17 digits that reads back to the value; empty unless that is finite.
 */
static inline sw_number sw_number_of(double value) {
    sw_number number = {""};
    for (int digits = 15; digits <= 17 && isfinite(value); digits++) {
        (void)snprintf(number.text, sizeof number.text, "%.*g", digits, value);
        if (strtod(number.text, NULL) == value)
            break;
    }
    return number;
}

/* The ending of a regular noun after this count. */
static inline const char *sw_plural(size_t count) {
    return count == 1 ? "" : "s";
}

#endif
