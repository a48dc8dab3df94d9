//! Writes artifacts: all or none, each file replaced in one step, and only if it would change.

use std::fs::{self, File, OpenOptions};
use std::io::{self, ErrorKind, Write};
use std::ops::Range;
use std::path::{Path, PathBuf};

use foldhash::HashSet;

use crate::base::parallel;
use crate::diagnostic::{Code, Diagnostic};
use crate::emit::Artifact;
use crate::source::host::{canonical, describe, is_windows_device};
use crate::source::{Origin, Sources};

/// From this many bytes, an output is written beside the others.
const WORTH_A_THREAD: usize = 1 << 20;

enum Target {
    StandardOutput,
    /// A device or a pipe, which cannot be replaced.
    Stream(PathBuf),
    /// With every link followed.
    File(PathBuf),
}

/// A complete file beside its target, deleted unless it is moved there.
struct Staged {
    temporary: PathBuf,
    target: PathBuf,
}

/// No artifact may be one of `inputs`.
pub(crate) fn write(artifacts: &[Artifact], inputs: &Sources) -> Result<(), Diagnostic> {
    let read = inputs.files().iter().filter(|input| !input.is_hints).map(|input| &input.origin);
    let inputs: HashSet<&Origin> = read.chain(&inputs.lazy).collect();
    let (mut targets, mut written) = (Vec::new(), HashSet::default());
    for artifact in artifacts {
        let target = target(artifact.path.as_deref())
            .map_err(|error| unwritable(artifact.path.as_deref(), &error))?;
        if let (Target::File(file), Some(path)) = (&target, &artifact.path) {
            let refusal = |why| {
                Err(Diagnostic::error(
                    Code::Usage,
                    format!("cannot write `{}`: {why}", path.display()),
                ))
            };
            if inputs.contains(&Origin::Disk(file.clone())) {
                return refusal("it is one of the inputs");
            }
            if !written.insert(file.clone()) {
                return refusal("two outputs have this name");
            }
        }
        targets.push(target);
    }
    let stage_all = |indices: Range<usize>| -> Result<Vec<_>, Diagnostic> {
        let mut staged = Vec::new();
        for index in indices {
            if let (Target::File(file), artifact) = (&targets[index], &artifacts[index]) {
                let file = stage(file, artifact.text.as_bytes(), index)
                    .map_err(|error| unwritable(artifact.path.as_deref(), &error))?;
                staged.extend(file.map(|file| (artifact, file)));
            }
        }
        Ok(staged)
    };
    let half = artifacts.len() / 2;
    let is_large = artifacts[..half].iter().any(|artifact| artifact.text.len() >= WORTH_A_THREAD);
    let (first, second) =
        parallel::join(is_large, || stage_all(0..half), || stage_all(half..artifacts.len()));
    let staged: Vec<_> = first?.into_iter().chain(second?).collect();
    for (artifact, target) in artifacts.iter().zip(&targets) {
        let written = match target {
            Target::StandardOutput => send(io::stdout().lock(), artifact.text.as_bytes()),
            Target::Stream(path) => OpenOptions::new()
                .append(true)
                .open(path)
                .and_then(|stream| send(stream, artifact.text.as_bytes())),
            Target::File(_) => Ok(()),
        };
        written.map_err(|error| unwritable(artifact.path.as_deref(), &error))?;
    }
    staged.iter().try_for_each(|(artifact, file)| {
        file.move_into_place().map_err(|error| unwritable(artifact.path.as_deref(), &error))
    })
}

/// Replaces one source file, in one step and only if it would change.
#[cfg(feature = "cli")]
pub(crate) fn replace(path: &Path, bytes: &[u8]) -> Result<(), Diagnostic> {
    let staged = canonical(path).and_then(|target| stage(&target, bytes, 0));
    staged
        .and_then(|staged| staged.as_ref().map_or(Ok(()), Staged::move_into_place))
        .map_err(|error| unwritable(Some(path), &error))
}

/// Writes and flushes. A reader that has gone away is no error.
pub(crate) fn send(mut stream: impl Write, bytes: &[u8]) -> io::Result<()> {
    match stream.write_all(bytes).and_then(|()| stream.flush()) {
        Err(error) if error.kind() == ErrorKind::BrokenPipe => Ok(()),
        result => result,
    }
}

fn target(path: Option<&Path>) -> io::Result<Target> {
    const MOST_LINKS: usize = 40;
    let Some(mut path) = path.map(Path::to_owned) else { return Ok(Target::StandardOutput) };
    // Followed by hand, since a link may lead to a file that is yet to be made.
    for _ in 0..MOST_LINKS {
        if ["/dev/stdout", "/dev/fd/1", "/proc/self/fd/1"]
            .iter()
            .any(|name| path == Path::new(name))
        {
            return Ok(Target::StandardOutput);
        }
        if path.starts_with("/dev/fd") || path.starts_with("/proc") || is_windows_device(&path) {
            return Ok(Target::Stream(path));
        }
        let folder =
            path.parent().filter(|folder| *folder != Path::new("")).unwrap_or(Path::new("."));
        match fs::symlink_metadata(&path) {
            Ok(metadata) if metadata.is_symlink() => path = folder.join(fs::read_link(&path)?),
            Ok(metadata) if metadata.is_dir() => return Err(io::Error::other("it is a folder")),
            Ok(metadata) if !metadata.is_file() => return Ok(Target::Stream(path)),
            Ok(_) => return canonical(&path).map(Target::File),
            Err(_) if names_folder(&path) => return Err(io::Error::other("it names a folder")),
            Err(_) => {
                return Ok(Target::File(
                    canonical(folder)?.join(path.file_name().ok_or(ErrorKind::NotFound)?),
                ));
            }
        }
    }
    Err(io::Error::other("its links go in a circle"))
}

/// `out/` or `out/.`, which `Path` would take for `out`.
fn names_folder(path: &Path) -> bool {
    let text = path.to_string_lossy();
    text.strip_suffix('.').unwrap_or(&text).ends_with(std::path::is_separator)
}

/// `None` if the file already holds these bytes. `attempt` is the first number to try in its name.
fn stage(target: &Path, bytes: &[u8], mut attempt: usize) -> io::Result<Option<Staged>> {
    let old = fs::metadata(target).ok();
    if old.as_ref().is_some_and(|old| old.len() == bytes.len() as u64)
        && fs::read(target).is_ok_and(|old| old == bytes)
    {
        return Ok(None);
    }
    let (mut file, temporary) = loop {
        let temporary =
            target.with_file_name(format!(".graphc-{}-{attempt}.tmp", std::process::id()));
        match File::create_new(&temporary) {
            Err(error) if error.kind() == ErrorKind::AlreadyExists => attempt += 1,
            file => break (file?, temporary),
        }
    };
    let staged = Staged { temporary, target: target.to_owned() };
    // These come first, so that a private file's text is never open to others.
    if let Some(old) = old {
        keep_owner(&file, &old);
        file.set_permissions(old.permissions())?;
    }
    file.write_all(bytes)?;
    Ok(Some(staged))
}

/// Only the superuser may give a file away, and others only to their own groups, so each may fail.
#[cfg(unix)]
fn keep_owner(file: &File, old: &fs::Metadata) {
    use std::os::unix::fs::{MetadataExt, fchown};
    let _ = fchown(file, None, Some(old.gid()));
    let _ = fchown(file, Some(old.uid()), None);
}

#[cfg(not(unix))]
fn keep_owner(_: &File, _: &fs::Metadata) {}

impl Staged {
    fn move_into_place(&self) -> io::Result<()> {
        fs::rename(&self.temporary, &self.target)
    }
}

impl Drop for Staged {
    fn drop(&mut self) {
        // After the move there is nothing to delete.
        let _ = fs::remove_file(&self.temporary);
    }
}

pub(crate) fn unwritable(path: Option<&Path>, error: &io::Error) -> Diagnostic {
    let name = path.map_or("to standard output".to_owned(), |path| format!("`{}`", path.display()));
    Diagnostic::error(Code::Io, format!("cannot write {name}: {}", describe(error)))
}
