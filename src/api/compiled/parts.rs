//! What a compiled graph declares. Each `doc` is the comment directly above the declaration.

use std::collections::BTreeMap;

/// A node, with its kind and its values.
///
/// ```
/// use graphc::compiled::Value;
///
/// let board = graphc::read("docs/examples/firmware/boards/sensor.graph")?;
/// let clock = board.node("clock").unwrap();
/// assert_eq!(clock.doc.as_deref(), Some("Locks the PLL."));
/// assert_eq!(clock.kind.as_deref(), Some("Driver"));
/// assert_eq!(clock.fields["cost"], Value::Int(800));
/// # Ok::<(), graphc::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Node {
    /// Its name.
    pub name: String,
    /// The comment above its declaration.
    pub doc: Option<String>,
    /// The name of its kind.
    pub kind: Option<String>,
    /// A value for every field of its kind, defaults included.
    pub fields: BTreeMap<String, Value>,
}

/// The value of a field.
///
/// ```
/// use graphc::compiled::Value;
///
/// let board = graphc::read("docs/examples/firmware/boards/sensor.graph")?;
/// assert_eq!(board.node("spi").unwrap().fields["init"], Value::Extern("spi_init".into()));
/// # Ok::<(), graphc::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Value {
    /// An `int`, or a sized integer such as a `u8`.
    Int(i64),
    /// A `float`, which is always finite.
    Float(f64),
    /// A `bool`.
    Bool(bool),
    /// A `string`.
    String(String),
    /// A path in the host program, such as `drivers::uart::init`.
    Extern(String),
    /// One of the values of an [`Enumeration`], by name.
    Enumerated(String),
}

impl Value {
    /// The number, if this is an `int` or a sized integer.
    ///
    /// ```
    /// assert_eq!(graphc::compiled::Value::Int(3).as_int(), Some(3));
    /// ```
    pub fn as_int(&self) -> Option<i64> {
        if let Self::Int(number) = *self { Some(number) } else { None }
    }

    /// The number, if this is a `float`.
    ///
    /// ```
    /// assert_eq!(graphc::compiled::Value::Float(0.5).as_float(), Some(0.5));
    /// ```
    pub fn as_float(&self) -> Option<f64> {
        if let Self::Float(number) = *self { Some(number) } else { None }
    }

    /// The truth, if this is a `bool`.
    ///
    /// ```
    /// assert_eq!(graphc::compiled::Value::Bool(true).as_bool(), Some(true));
    /// ```
    pub fn as_bool(&self) -> Option<bool> {
        if let Self::Bool(truth) = *self { Some(truth) } else { None }
    }

    /// The text of a `string`, the path of an extern value, or the name of an enumeration's value.
    ///
    /// ```
    /// assert_eq!(graphc::compiled::Value::String("eth0".into()).as_str(), Some("eth0"));
    /// ```
    pub fn as_str(&self) -> Option<&str> {
        if let Self::String(text) | Self::Extern(text) | Self::Enumerated(text) = self {
            Some(text)
        } else {
            None
        }
    }
}

/// A `kind` declaration.
///
/// ```
/// let board = graphc::read("docs/examples/firmware/boards/sensor.graph")?;
/// let bus = &board.kinds()[0];
/// assert_eq!(bus.parent.as_deref(), Some("Driver"));
/// assert_eq!(bus.fields.last().unwrap().name, "hertz");
/// # Ok::<(), graphc::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Kind {
    /// Its name.
    pub name: String,
    /// The comment above its declaration.
    pub doc: Option<String>,
    /// The name of the kind that it extends.
    pub parent: Option<String>,
    /// Its parent's fields, then its own.
    pub fields: Vec<Field>,
}

/// A field of a kind.
///
/// ```
/// use graphc::compiled::Value;
///
/// let board = graphc::read("docs/examples/firmware/boards/sensor.graph")?;
/// let cost = board.kinds()[0].fields.iter().find(|field| field.name == "cost").unwrap();
/// assert_eq!((&*cost.type_name, &cost.default), ("int", &Some(Value::Int(10))));
/// # Ok::<(), graphc::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Field {
    /// Its name.
    pub name: String,
    /// The comment above its declaration.
    pub doc: Option<String>,
    /// A built-in type such as `int` or `u8`, or the name of an enumeration or an extern type.
    pub type_name: String,
    /// `None` if each node must give a value.
    pub default: Option<Value>,
}

/// An enumeration, which is a type for fields.
///
/// ```
/// use graphc::compiled::Value;
///
/// let source = "kind Level = early | late; kind K { level: Level }; node a: K { level = late }";
/// let compiled = graphc::Build::new().source("levels.graph", source).read()?;
/// assert_eq!(compiled.enumerations()[0].values, ["early", "late"]);
/// assert_eq!(compiled.node("a").unwrap().fields["level"], Value::Enumerated("late".into()));
/// # Ok::<(), graphc::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Enumeration {
    /// Its name.
    pub name: String,
    /// The comment above its declaration.
    pub doc: Option<String>,
    /// Its values as they are declared, which is how they compare and sort.
    pub values: Vec<String>,
}

/// An `edge` declaration.
///
/// ```
/// let board = graphc::read("docs/examples/firmware/boards/sensor.graph")?;
/// let carries = board.labels().iter().find(|label| label.name == "carries").unwrap();
/// assert!(carries.is_forward);
/// assert_eq!(carries.signature, Some(("Bus".into(), "Driver".into())));
/// # Ok::<(), graphc::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Label {
    /// Its name.
    pub name: String,
    /// The comment above its declaration.
    pub doc: Option<String>,
    /// Whether it is written like `->`, with the node that comes first on its left.
    pub is_forward: bool,
    /// Whether it puts the dependent into a higher stratum.
    pub is_strict: bool,
    /// Whether it is only a preference. The graph has the weak edges that were kept.
    pub is_weak: bool,
    /// Whether it only orders: the dependent can do without the other node.
    pub is_optional: bool,
    /// The names of the kinds left and right of the label, as written.
    pub signature: Option<(String, String)>,
}

/// A named set.
///
/// ```
/// let board = graphc::read("docs/examples/firmware/boards/devkit.graph")?;
/// let essential = board.set("Essential").unwrap();
/// assert_eq!(essential.members[0], "clock");
/// assert!(essential.members.iter().all(|name| name != "display"));
/// # Ok::<(), graphc::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Set {
    /// Its name.
    pub name: String,
    /// The comment above its declaration.
    pub doc: Option<String>,
    /// The names of its nodes, as in the order.
    pub members: Vec<String>,
}
