/* A double as the shortest text of 15 to 17 digits that reads back to the same value. */
#ifndef SW_FILES_NUMBER_H
#define SW_FILES_NUMBER_H

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct sw_number {
    char text[32];
} sw_number;

/* Empty unless the value is finite. */
static inline sw_number sw_number_of(double value) {
    sw_number number = {""};
    for (int digits = 15; digits <= 17 && isfinite(value); digits++) {
        (void)snprintf(number.text, sizeof number.text, "%.*g", digits, value);
        if (strtod(number.text, NULL) == value)
            break;
    }
    return number;
}

#endif
