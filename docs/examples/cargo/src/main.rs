mod boot {
    // The graph's extern type and values are looked up here.
    type InitFn = fn();
    use crate::drivers::{clock_init, gpio_init, uart_init};

    include!(concat!(env!("OUT_DIR"), "/boot.rs"));
}

/// Stand-ins for the real drivers.
mod drivers {
    pub fn clock_init() {
        println!("starting clock");
    }

    pub fn gpio_init() {
        println!("starting gpio");
    }

    pub fn uart_init() {
        println!("starting uart");
    }
}

fn main() {
    for driver in boot::ORDER {
        driver.init()();
    }
}
