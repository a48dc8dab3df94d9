typedef int (*InitFn)(void);
int start(void);
int uart_init(void);
