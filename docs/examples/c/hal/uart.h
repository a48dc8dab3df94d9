long uart_divisor(long clock_hz);
