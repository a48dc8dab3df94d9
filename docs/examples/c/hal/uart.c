#include "uart.h"
#include "../app/settings.h"

long uart_divisor(long clock_hz) { return clock_hz / BAUD_RATE; }
