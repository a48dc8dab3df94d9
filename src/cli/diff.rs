//! What `--diff` prints in place of changing a file.

use std::path::Path;
use std::time::Duration;

use similar::TextDiff;

use crate::names::spelling::on_own_line;

/// After this long, the search settles for a diff that is correct but not the shortest.
const PATIENCE: Duration = Duration::from_secs(2);

/// A unified diff that `patch -p0` takes. Empty if the texts are the same.
pub(super) fn unified(path: &Path, old: &str, new: &str) -> String {
    let path = path.to_string_lossy();
    let name = on_own_line(&path);
    // Without a tab, `patch` would end the name at its first space.
    let name = if name.contains(' ') { format!("{name}\t") } else { name.into_owned() };
    let diff = TextDiff::configure().timeout(PATIENCE).diff_lines(old, new);
    diff.unified_diff().header(&name, &name).to_string()
}
