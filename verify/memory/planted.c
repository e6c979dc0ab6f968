/* A test that passes despite the mistake that SWEENY_PLANT names: "leak", "overrun" or "overflow".
 * It shows that `make memcheck` and `make sanitize` can fail. */
#include <criterion/criterion.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

static bool is_planted(const char *mistake) {
    const char *plant = getenv("SWEENY_PLANT");
    return plant && strcmp(plant, mistake) == 0;
}

Test(planted, mistake) {
    const volatile size_t size = 20;
    for (int i = 0; i < 8; i++) { /* NOLINT(clang-analyzer-unix.Malloc): the leak */
        char *volatile block = calloc(size, 1);
        if (block && is_planted("overrun"))
            ((volatile char *)block)[size] = 1;
        if (!is_planted("leak"))
            free(block);
    }
    volatile int number = INT_MAX;
    if (is_planted("overflow"))
        number = number + 1;
    cr_expect_neq(number, 0);
}
