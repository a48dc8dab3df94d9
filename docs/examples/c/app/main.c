#include "../hal/uart.h"

int main(void) { return uart_divisor(16000000) == 0; }
