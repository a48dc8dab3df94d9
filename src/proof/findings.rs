//! Gathers the faults of many settings, each once, with the options that show it.

use foldhash::HashSet;

use crate::config::{FlagId, Flags, Setting};
use crate::diagnostic::{Code, Diagnostic};
use crate::names::spelling::{among_words, counted};
use crate::resolve::Family;
use crate::source::Span;

/// Each search stops at this many, since each fault takes further searches and builds.
pub(super) const MOST_FAULTS: usize = 20;

/// The graph that is being checked.
pub(crate) trait Subject {
    /// Fails with the errors of `setting`, if those keep the graph from being resolved.
    fn family(&mut self, setting: &Setting) -> Result<Family, Vec<Diagnostic>>;

    /// Resolves and checks the graph under one setting.
    fn check(&mut self, setting: &Setting) -> Vec<Diagnostic>;
}

/// What tells one fault from another, whatever names its message lists in each setting.
fn identity(fault: &Diagnostic) -> (Code, Option<Span>) {
    (fault.code, fault.span())
}

/// Whether the solver looks for this fault. A set that is defined by its own negation has the code `stratified` too, but marks no edges.
pub(super) fn is_proved(fault: &Diagnostic) -> bool {
    matches!(fault.code, Code::Acyclic | Code::Dangling)
        || fault.code == Code::Stratified && !fault.witness.edges.is_empty()
}

pub(super) struct Findings<'a> {
    pub subject: &'a mut dyn Subject,
    /// Whether the proof covers cycles. If not, the trials look for them.
    pub proves_cycles: bool,
    flags: &'a Flags,
    all: &'a mut Vec<Diagnostic>,
    seen: HashSet<(Code, Option<Span>)>,
}

impl<'a> Findings<'a> {
    pub(super) fn new(
        flags: &'a Flags,
        all: &'a mut Vec<Diagnostic>,
        subject: &'a mut dyn Subject,
        proves_cycles: bool,
    ) -> Self {
        for known in all.iter_mut().filter(|it| it.code.is_check() && it.is_error()) {
            known.witness.config = Some(Vec::new());
        }
        Self { subject, proves_cycles, flags, seen: all.iter().map(identity).collect(), all }
    }

    pub(super) fn is_new(&self, fault: &Diagnostic) -> bool {
        !self.seen.contains(&identity(fault))
    }

    pub(super) fn has_errors(&self) -> bool {
        self.all.iter().any(Diagnostic::is_error)
    }

    /// Adds a diagnostic that is about no one setting.
    pub(super) fn add(&mut self, diagnostic: Diagnostic) {
        self.all.push(diagnostic);
    }

    pub(super) fn add_found(&mut self, setting: &Setting, found: Vec<Diagnostic>) {
        let changed = setting.entries().filter(|&(id, &is_on)| is_on != self.flags.setting[id]);
        let changed: Vec<_> =
            changed.map(|(id, &is_on)| (self.flags.list[id].name.clone(), is_on)).collect();
        let option = |(name, is_on): &(String, bool)| {
            format!("-D {}{}", among_words(name), if *is_on { "" } else { "=n" })
        };
        let options = changed.iter().map(option).collect::<Vec<_>>().join(" ");
        let new: Vec<Diagnostic> = found.into_iter().filter(|it| self.is_new(it)).collect();
        for mut fault in new {
            self.seen.insert(identity(&fault));
            if !changed.is_empty() {
                fault.notes.insert(0, format!("this happens with `{options}`"));
            }
            // A change that fixes this configuration may break another.
            fault.fixes.iter_mut().for_each(|fix| fix.is_certain = false);
            fault.witness.config = Some(changed.clone());
            self.all.push(fault);
        }
    }

    /// Sets flags back for as long as the fault stays: many at a time at first, and at last one by one.
    pub(super) fn add_with_fewest_options(&mut self, mut setting: Setting, mut fault: Diagnostic) {
        let flags = self.flags;
        let mut count = flags.list.len();
        while count > 0 {
            let changed: Vec<FlagId> =
                setting.ids().filter(|&id| setting[id] != flags.setting[id]).collect();
            let mut has_shrunk = false;
            for some in changed.chunks(count) {
                let mut fewer = setting.clone();
                some.iter().for_each(|&id| fewer[id] = flags.setting[id]);
                if flags.unmet_needs(&fewer).is_empty()
                    && let Some(same) = self
                        .subject
                        .check(&fewer)
                        .into_iter()
                        .find(|it| identity(it) == identity(&fault))
                {
                    (setting, fault, has_shrunk) = (fewer, same, true);
                }
            }
            if !has_shrunk {
                count /= 2;
            }
        }
        self.add_found(&setting, vec![fault]);
    }

    pub(super) fn note_sample(&mut self, free: usize, tried: usize) {
        let message = format!(
            "rules and other checks were sampled: they were tried on {} of the {}",
            counted(tried, "setting"),
            counted(free, "flag")
        );
        let mut note = Diagnostic::note_only(Code::Flag, message);
        if self.proves_cycles && !self.has_errors() {
            note = note.note("the checks for cycles and dangling dependencies cover every setting");
        }
        self.add(note);
    }
}
