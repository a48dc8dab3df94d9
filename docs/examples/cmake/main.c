#include <stdio.h>

#include "boot.h"

/* Stand-ins for the real drivers. */
void clock_init(void) { puts("starting clock"); }
void gpio_init(void) { puts("starting gpio"); }
void uart_init(void) { puts("starting uart"); }

int main(void) {
    for (unsigned step = 0; step < BOOT_COUNT; step++) {
        boot_init(boot_order[step])();
    }
    return 0;
}
