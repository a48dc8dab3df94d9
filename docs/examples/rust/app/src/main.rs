fn main() {
    println!("{} in {}", model::describe(), storage::PLACE);
}
