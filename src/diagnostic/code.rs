//! The name of each kind of diagnostic.

macro_rules! codes {
    ($($variant:ident $name:literal)*) => {
        /// A check's code is its name in `-chk_NAME`.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub(crate) enum Code { $($variant),* }

        impl Code {
            pub(crate) const ALL: &[Self] = &[$(Self::$variant),*];

            pub(crate) fn name(self) -> &'static str {
                match self { $(Self::$variant => $name),* }
            }
        }
    };
}

codes! {
    Acyclic "acyclic"
    Stratified "stratified"
    Tiers "tiers"
    Assert "assert"
    Signature "signature"
    Declared "declared"
    Dangling "dangling"
    Weak "weak"
    Duplicate "duplicate"
    Redundant "redundant"
    Isolated "isolated"
    Unused "unused"
    Empty "empty"
    Misspelt "misspelt"
    Chain "chain"
    Copy "copy"
    Stale "stale"

    Syntax "syntax"
    Encoding "encoding"
    Import "import"
    Direction "direction"
    Option "option"
    Include "include"
    Main "main"
    Use "use"
    Unknown "unknown"
    Conflict "conflict"
    Field "field"
    Set "set"
    Flag "flag"
    Remove "remove"
    Baseline "baseline"
    Output "output"
    Limit "limit"
    Usage "usage"
    Io "io"
}

impl Code {
    /// Whether an error of this kind is found in a whole graph, and so leaves that graph usable.
    pub(crate) fn is_check(self) -> bool {
        (self as usize) < Self::Syntax as usize
    }

    /// The exit status that an error of this kind gives.
    pub(crate) fn exit_status(self) -> u8 {
        if matches!(self, Self::Usage | Self::Io) { 2 } else { 1 }
    }
}
