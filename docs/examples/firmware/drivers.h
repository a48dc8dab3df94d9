#ifndef DRIVERS_H
#define DRIVERS_H

typedef void (*InitFn)(void);

void clock_init(void);
void gpio_init(void);
void dma_init(void);
void spi_init(void);
void i2c_init(void);
void flash_init(void);
void thermometer_init(void);
void display_init(void);
void backlight_init(void);
void uart0_init(void);
void queue0_init(void);
void uart1_init(void);
void queue1_init(void);

#endif
