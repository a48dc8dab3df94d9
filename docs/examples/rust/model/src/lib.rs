pub fn describe() -> String {
    format!("orders from {}", storage::PLACE)
}
