typedef const char *(*InitFn)(void);
static const char *clock_init(void) { return "clock"; }
static const char *spi_init(void) { return "spi"; }
static const char *mmc_init(void) { return "mmc"; }
static const char *shell_init(void) { return "shell"; }
