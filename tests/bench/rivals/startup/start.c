/* Each job of the suite `chips`, by hand and with generated code. A macro chooses one. */
#include <stdint.h>
#include <string.h>

#if defined(HAND_CALLS) || defined(HAND_LOOP) || defined(HAND_LOOKUP)
#include "drivers.h"
#else
#include "boot.h"
#endif

/* The hand-written tables stay out of RAM too. */
#ifdef __AVR__
#include <avr/pgmspace.h>
#define ROM __flash
#define TEXT(text) ((const __flash char[]){text})
#define strcmp(name, own) strcmp_P(name, (const char *)(uintptr_t)(own))
#else
#define ROM
#define TEXT(text) text
#endif

#if defined(HAND_CALLS)
void start(void)
{
#include "calls.inc"
}

#elif defined(CALLS)
#define CALL(node, init) init();
void start(void)
{
    BOOT_FOR_EACH_INIT(CALL)
}

#elif defined(HAND_LOOP) || defined(CALLS_LOOP)
#define ENTRY(node, init) init,
static const ROM InitFn inits[] = {
#ifdef HAND_LOOP
#include "functions.inc"
#else
    BOOT_FOR_EACH_INIT(ENTRY)
#endif
};

void start(void)
{
    for (uint8_t step = 0; step < sizeof inits / sizeof *inits; step++) {
        inits[step]();
    }
}

#elif defined(ORDER_LOOP)
void start(void)
{
    for (uint8_t step = 0; step < BOOT_COUNT; step++) {
        boot_init(boot_order[step])();
    }
}

#elif defined(HAND_LOOKUP)
static const ROM char *const ROM names[] = {
#include "names.inc"
};

int start(const char *name)
{
    for (uint8_t node = 0; node < sizeof names / sizeof *names; node++) {
        if (strcmp(name, names[node]) == 0) {
            return node;
        }
    }
    return -1;
}

#elif defined(LOOKUP)
int start(const char *name)
{
    return (int)boot_from_name(name);
}
#endif

#ifdef VERIFY
#include <stdio.h>

int main(void)
{
#if defined(HAND_LOOKUP) || defined(LOOKUP)
    static const char *const wanted[] = {
#include "names.inc"
        "unknown",
    };
    uint64_t found = 0;
    for (size_t at = 0; at < sizeof wanted / sizeof *wanted; at++) {
        const int node = start(wanted[at]);
        if (node >= 0 && (found >> node & 1) == 0) {
            found |= UINT64_C(1) << node;
            puts(wanted[at]);
        }
    }
#else
    start();
#endif
    return 0;
}
#endif
