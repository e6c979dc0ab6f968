#include "sweeny.h"

const char *sweeny_version(void) {
    return SW_VERSION;
}
