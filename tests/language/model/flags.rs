//! Random flags and conditions.

use fastrand::Rng;

#[derive(Clone, Debug)]
pub enum Condition {
    Flag(usize),
    Not(Box<Condition>),
    Join(Box<Condition>, char, Box<Condition>),
}

/// The flag with the index `i` is called `Fi`.
#[derive(Clone, Debug)]
pub struct Flag {
    pub default: bool,
    pub needs: Option<Condition>,
}

impl Condition {
    /// Of the first `count` flags.
    pub fn random(rng: &mut Rng, count: usize, depth: usize) -> Self {
        let choice = if depth == 0 { 0 } else { rng.usize(..7) };
        let mut inner = || Box::new(Self::random(rng, count, depth - 1));
        match choice {
            0..=2 => Self::Flag(rng.usize(..count)),
            3 => Self::Not(inner()),
            _ => Self::Join(inner(), ['&', '|', '^'][choice - 4], inner()),
        }
    }

    pub fn holds(&self, setting: &[bool]) -> bool {
        match self {
            Self::Flag(flag) => setting[*flag],
            Self::Not(inner) => !inner.holds(setting),
            Self::Join(left, '&', right) => left.holds(setting) && right.holds(setting),
            Self::Join(left, '|', right) => left.holds(setting) || right.holds(setting),
            Self::Join(left, _, right) => left.holds(setting) != right.holds(setting),
        }
    }

    pub fn text(&self) -> String {
        match self {
            Self::Flag(flag) => format!("F{flag}"),
            Self::Not(inner) => format!("!{}", inner.text()),
            Self::Join(left, how, right) => format!("({} {how} {})", left.text(), right.text()),
        }
    }
}

impl Flag {
    pub fn random(rng: &mut Rng, index: usize) -> Self {
        let needs = (index > 0 && rng.usize(..4) == 0).then(|| Condition::random(rng, index, 1));
        Self { default: needs.is_none() && rng.bool(), needs }
    }

    pub fn text(&self, index: usize) -> String {
        let needs = self.needs.as_ref().map_or(String::new(), |it| format!(" needs {}", it.text()));
        format!("  flag F{index} = {}{needs}\n", self.default)
    }
}

/// Every setting that the `needs` allow.
pub fn allowed_settings(flags: &[Flag]) -> Vec<Vec<bool>> {
    let setting = |bits: usize| Vec::from_iter((0..flags.len()).map(|flag| bits >> flag & 1 == 1));
    let is_allowed = |setting: &Vec<bool>| {
        flags
            .iter()
            .zip(setting)
            .all(|(flag, &is_on)| !is_on || flag.needs.iter().all(|it| it.holds(setting)))
    };
    (0..1 << flags.len()).map(setting).filter(is_allowed).collect()
}

pub fn options(setting: &[bool]) -> String {
    setting.iter().enumerate().map(|(flag, is_on)| format!(" -D F{flag}={is_on}")).collect()
}
