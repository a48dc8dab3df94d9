/* graphc build -main Devkit -prefix boot -o boot.h && cc main.c -o boot && ./boot */
#include <stdio.h>

#include "boot.h"

/* Stand-ins for the real drivers. */
#define DRIVER(name) void name##_init(void) { puts("starting " #name); }
DRIVER(clock) DRIVER(gpio) DRIVER(dma) DRIVER(spi) DRIVER(i2c)
DRIVER(flash) DRIVER(thermometer) DRIVER(display) DRIVER(backlight)
DRIVER(uart0) DRIVER(queue0) DRIVER(uart1) DRIVER(queue1)

int main(void) {
    for (unsigned step = 0; step < BOOT_COUNT; step++) {
        boot_init(boot_order[step])();
    }
    return 0;
}
