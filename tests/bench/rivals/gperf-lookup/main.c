/* Looks up each line of a file, many times over, and prints the sum of the numbers found. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#ifdef GPERF
#include "gperf.h"

static long find(const char *name)
{
    const struct entry *found = in_word_set(name, strlen(name));
    return found ? found->number : -1;
}
#else
#include "tables.h"

static long find(const char *name)
{
    return tables_from_name(name);
}
#endif

static char text[1 << 22];
/* Volatile, so that no round can be left out. */
static const char *volatile probes[1 << 16];

int main(int count, char **arguments)
{
    FILE *file = count == 3 ? fopen(arguments[1], "r") : NULL;
    size_t probe_count = 0;
    long long sum = 0;

    if (file == NULL || fread(text, 1, sizeof text - 1, file) == 0) {
        fputs("usage: lookup PROBES_FILE ROUNDS\n", stderr);
        return 2;
    }
    for (char *line = strtok(text, "\n"); line && probe_count < 1 << 16; line = strtok(NULL, "\n")) {
        probes[probe_count++] = line;
    }
    for (long rounds = atol(arguments[2]); rounds > 0; rounds--) {
        for (size_t probe = 0; probe < probe_count; probe++) {
            sum += find(probes[probe]);
        }
    }
    printf("%lld\n", sum);
    return 0;
}
