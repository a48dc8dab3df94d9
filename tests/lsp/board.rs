//! A project that uses most of the language, over several files.

pub const BOARD: &str = r#"-com parts/uart.graph
-- The whole board.
graph Board {
  use Init
  use Sets
  extern InitFn
  -- Anything with an entry point.
  kind Driver { init: InitFn, cost: int = 1, optional: bool = false }
  kind Bus: Driver { speed: int = 100, cost = 2 }
  edge drives(Bus, Driver) forward

  -- Starts the PLL.
  node sysclk: Driver { init = clock_init, cost = 3 }
  node spi: Bus { init = spi_init }
  node display: Driver { init = display_init, optional = true }
  node "é😀 log", console
  use Uart as uart0 { clock = sysclk }
  use Uart as uart1 { clock = sysclk }

  sysclk -> spi
  spi drives display
  "é😀 log" -> console
  console requires uart0.tx

  set Core = Driver - .optional
  set near(spi) = deps(spi, depth = 1, via = drives)
  forbid Core needs .optional
  assert count(near(display) & between(sysclk, display)) == 2
  order by .cost desc
}
"#;

pub const UART: &str = "\
graph Uart {
  -- Sends bytes.
  node tx
  node clock
  clock -> tx
}
";

pub const FILES: [(&str, &str); 3] = [
    ("board.graph", BOARD),
    ("parts/uart.graph", UART),
    ("graphc.module", "board.graph -main=Board\n-chk_no_unused Uart\n"),
];
