pub const PLACE: &str = "orders.db";
