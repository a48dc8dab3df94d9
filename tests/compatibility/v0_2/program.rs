include!("board.rs");

type InitFn = &'static str;
#[allow(non_upper_case_globals)]
mod inits {
    pub const clock_init: &str = "clock";
    pub const spi_init: &str = "spi";
    pub const mmc_init: &str = "mmc";
    pub const shell_init: &str = "shell";
}
use inits::*;

fn run(schedule: &mut Schedule, failing: Option<Node>) {
    while let Some(node) = schedule.next_ready() {
        print!("{} ", node.init());
        if Some(node) == failing { schedule.fail(node) } else { schedule.done(node) }
    }
    println!("{}", schedule.is_finished());
}

fn main() {
    let (id, trim): (u8, i16) = (Node::Spi.id(), Node::Spi.trim());
    println!("{id} {trim} {:?} {}", Node::Shell.level(), Level::Early < Level::Late);
    println!("{:?} {:?}", Node::from_id(200), Node::from_id(2));

    let mut schedule = Schedule::new();
    run(&mut schedule, Some(Node::Spi));
    println!("{}", schedule.is_skipped(Node::Mmc));
    schedule.shutdown();
    run(&mut schedule, None);
    run(&mut Schedule::only(&[Node::Mmc]), None);
}
