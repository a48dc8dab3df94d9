#ifndef DRIVERS_H
#define DRIVERS_H

#include <stdbool.h>

typedef bool (*InitFn)(void);
typedef void (*StopFn)(void);

bool clock_init(void);
bool gpio_init(void);
bool dma_init(void);
bool spi_init(void);
bool i2c_init(void);
bool flash_init(void);
bool thermometer_init(void);
bool display_init(void);
bool backlight_init(void);
bool uart0_init(void);
bool queue0_init(void);
bool uart1_init(void);
bool queue1_init(void);

void spi_stop(void);
void flash_stop(void);
void nothing_to_stop(void);

#endif
