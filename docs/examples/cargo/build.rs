fn main() -> Result<(), graphc::Error> {
    graphc::build("boot.graph")
}
