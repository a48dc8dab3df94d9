type InitFn = fn() -> i32;

fn start() -> i32 {
    1
}

mod drivers {
    pub fn uart_init() -> i32 {
        2
    }
}

include!("board.rs");

const COST: Option<i64> = Node::Sysclk.cost();

fn main() {
    let mut schedule = Schedule::new();
    while let Some(node) = schedule.next_ready() {
        println!(
            "{} {} {} {} {} {} {} {}",
            node.name(),
            node.position(),
            node.layer(),
            node.stratum(),
            node.deps().len(),
            node.dependents().len(),
            node.init().map_or(0, |init| init()),
            u8::from(node.is_core()),
        );
        schedule.done(node);
    }
    println!("{} {} {:?}", schedule.is_finished(), Node::COUNT, Node::ALL);
    println!("{:?} {:?}", Node::from_name("spi").map(Node::index), Node::from_index(6));
    println!("{ORDER:?}\n{LAYERS:?}\n{STRATA:?}\n{CORE_NODES:?}");
    println!("{COST:?} {:?} {:?}", Node::Spi.volts(), Node::Spi.vendor());
    println!("{:?} {}", Node::Spi.dependents_via_drives(), Node::LogSink.depends_on(Node::Spi));
}
