/* Stand-ins for the real drivers. The one that the environment variable BROKEN names fails. */
#include "drivers.h"

#include <stdlib.h>
#include <string.h>

static bool works(const char *name) {
    const char *broken = getenv("BROKEN");
    return broken == NULL || strcmp(broken, name) != 0;
}

#define DRIVER(name) bool name##_init(void) { return works(#name); }
DRIVER(clock) DRIVER(gpio) DRIVER(dma) DRIVER(spi) DRIVER(i2c)
DRIVER(flash) DRIVER(thermometer) DRIVER(display) DRIVER(backlight)
DRIVER(uart0) DRIVER(queue0) DRIVER(uart1) DRIVER(queue1)

void spi_stop(void) {}
void flash_stop(void) {}
void nothing_to_stop(void) {}
