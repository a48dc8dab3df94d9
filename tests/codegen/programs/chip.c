/* Checks the code of the graph BOARD on a simulated chip, which then prints "pass" or "FAIL". */
#include "g.h"
#include "case_replay.c"

static uint8_t called;

void clock_init(void) { called = (uint8_t)(called * 5 + 1); }
void spi_init(void) { called = (uint8_t)(called * 5 + 2); }
void shell_init(void) { called = (uint8_t)(called * 5 + 3); }
void spi_stop(void) { called = (uint8_t)(called * 5 + 4); }

#define CALL(node, init) init();
#define CHECK(condition) if (!(condition)) return __LINE__

/* The line of the first check that fails, or 0. */
static int check(void)
{
    /* So that the compiler cannot do the work. */
    volatile g_node clock = G_NODE_CLOCK, spi = G_NODE_SPI, ready = G_NODE_READY;
    g_schedule schedule;
    g_node node;
    InitFn init;

    called = 0;
    G_FOR_EACH_INIT(CALL)
    CHECK(called == 38);
    called = 0;
    for (node = 0; node < G_COUNT; node++) {
        init = g_init(g_order[node]);
        if (init) init();
    }
    CHECK(called == 38 && g_stop(spi) == spi_stop && !g_stop(clock) && !g_has_init(ready));

    for (node = 0; node < G_COUNT; node++) {
        char name[8];
        size_t at = 0;
        do {
            name[at] = g_name(node)[at];
        } while (name[at++] != '\0');
        CHECK(g_from_name(name) == node && g_order[g_position(node)] == node);
    }
    CHECK(g_from_name("spi") == spi && g_from_name("sp") < 0 && g_from_name("spin") < 0);
    CHECK(g_from_id(g_id(clock)) == clock && g_id(clock) == 200 && g_from_id(4) < 0);
    CHECK(g_level(clock) == G_LEVEL_EARLY && g_cost(spi) == 1 && g_is_fast(spi));
    CHECK(g_title(spi)[2] == 's' && !g_title(clock) && g_is_bus(spi) && !g_is_bus(clock));
    CHECK(g_deps(spi)[0] == clock && g_dependents_via_uses(clock)[0] == spi);
    CHECK(g_layer_nodes(g_layer(spi))[0] == spi && g_stratum_size(g_stratum(spi)) == G_COUNT);
    CHECK(g_depends_on(ready, clock) && !g_depends_on(clock, ready));

    /* Here the chosen nodes are a table. In the replay they are in RAM. */
    g_schedule_init_only(&schedule, g_bus_nodes, G_BUS_COUNT);
    CHECK(g_schedule_next(&schedule) == clock);
    g_schedule_fail(&schedule, clock);
    CHECK(g_schedule_skipped(&schedule, spi) && g_schedule_finished(&schedule));
    CHECK(case_replay() == 0);
    return 0;
}

static void print(const char *text);

static void run(void)
{
    const int line = check();
    char digits[4];

    digits[0] = (char)('0' + line / 10);
    digits[1] = (char)('0' + line % 10);
    digits[2] = '\n';
    digits[3] = '\0';
    print(line == 0 ? "pass " : "FAIL ");
    print(digits);
}

#if defined(__AVR__)
#include <avr/io.h>

static void print(const char *text)
{
    for (UCSR0B = 1 << TXEN0; *text != '\0'; text++) {
        loop_until_bit_is_set(UCSR0A, UDRE0);
        UDR0 = (uint8_t)*text;
    }
}

int main(void)
{
    run();
    __asm__ volatile("cli\nsleep"); /* This ends simavr. */
    return 0;
}
#elif defined(__arm__) && !defined(__linux__)
static void ask_host(uint32_t operation, uint32_t argument)
{
    __asm__ volatile("mov r0, %0\nmov r1, %1\nbkpt 0xab" : : "r"(operation), "r"(argument) : "r0", "r1", "memory");
}

static void print(const char *text) { ask_host(0x04, (uint32_t)text); }

void reset(void)
{
    run();
    ask_host(0x18, 0x20026); /* This ends QEMU, with success. */
}

__attribute__((section(".vectors"), used))
static const struct { uint32_t stack; void (*reset)(void); } vectors = {0x20004000, reset};
#else
#include <stdio.h>

static void print(const char *text) { while (*text != '\0') putchar(*text++); }

#ifdef __SDCC
int putchar(int character) { return character; }
#endif

int main(void)
{
    run();
    return 0;
}
#endif
