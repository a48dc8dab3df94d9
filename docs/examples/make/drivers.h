#ifndef DRIVERS_H
#define DRIVERS_H

typedef void (*InitFn)(void);

void clock_init(void);
void gpio_init(void);
void uart_init(void);

#endif
