//! The ways in which a list names a file: by a path of any system, or by a URI.

use std::borrow::Cow;
use std::path::{Path, PathBuf};
use std::{fs, iter};

use percent_encoding::percent_decode_str;

/// As many as Linux follows.
const MOST_LINKS: usize = 40;

/// The paths that a name may stand for, itself first. A playlist may have a `file:` URI, the
/// backslashes of Windows, or a URI's `%20` in a plain path.
pub fn spellings(name: &Path) -> impl Iterator<Item = Cow<'_, Path>> {
    let text = name.to_str().unwrap_or_default();
    let mut others = Vec::from_iter(path_of_file_uri(text));
    if others.is_empty() && text.bytes().any(|byte| byte == b'\\' || byte == b'%') && !is_url(text)
    {
        let with_slashes = text.replace('\\', "/");
        others.push(PathBuf::from(&with_slashes));
        others.extend(percent_decoded(&with_slashes));
        others.dedup();
        others.retain(|other| other != name);
    }
    iter::once(Cow::Borrowed(name)).chain(others.into_iter().map(Cow::Owned))
}

/// The first of a name's spellings that is a plain file, as seen from `folder`.
pub fn find_file<'a>(name: &'a Path, folder: &Path) -> Option<Cow<'a, Path>> {
    spellings(name).find(|path| folder.join(path).is_file())
}

/// Whether something is called just this in `folder`. Such a name is no URI, whatever it looks like.
pub fn is_own_name(name: &Path, folder: &Path) -> bool {
    folder.join(name).symlink_metadata().is_ok()
}

pub fn is_url(location: &str) -> bool {
    let is_scheme = |scheme: &str| {
        scheme.len() > 1 && scheme.bytes().all(|b| b.is_ascii_alphanumeric() || b"+-.".contains(&b))
    };
    location.split_once("://").is_some_and(|(scheme, _)| is_scheme(scheme))
}

/// The path that a `file:` URI stands for, unless it is on another machine.
pub fn path_of_file_uri(uri: &str) -> Option<PathBuf> {
    let rest = uri.get(5..).filter(|_| uri[..5].eq_ignore_ascii_case("file:"))?;
    let path = match rest.strip_prefix("//") {
        Some(host_and_path) => host_and_path.strip_prefix("localhost").unwrap_or(host_and_path),
        None => return percent_decoded(rest),
    };
    let after_slash = path.strip_prefix('/')?;
    let has_drive = after_slash.get(1..3) == Some(":/");
    percent_decoded(if has_drive { after_slash } else { path })
}

pub fn percent_decoded(text: &str) -> Option<PathBuf> {
    path_from_bytes(percent_decode_str(text).collect())
}

/// Only Unix has paths that are not Unicode.
pub fn path_from_bytes(bytes: Vec<u8>) -> Option<PathBuf> {
    #[cfg(unix)]
    return Some(<std::ffi::OsString as std::os::unix::ffi::OsStringExt>::from_vec(bytes).into());
    #[cfg(not(unix))]
    return String::from_utf8(bytes).ok().map(PathBuf::from);
}

pub fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// The path, then what it links to, and so on. The last need not exist.
pub fn link_chain(path: &Path) -> impl Iterator<Item = PathBuf> {
    let follow = |link: &PathBuf| Some(folder_of(link).join(fs::read_link(link).ok()?));
    iter::successors(Some(path.to_owned()), follow).take(MOST_LINKS + 1)
}

/// Whether a path stands for what the caller holds open, as `/dev/stdin` and `/dev/fd/3` do.
pub fn is_descriptor(path: &Path) -> bool {
    link_chain(path).filter_map(|link| folder_of(&link).canonicalize().ok()).any(|folder| {
        folder == Path::new("/dev/fd") || folder.starts_with("/proc") && folder.ends_with("fd")
    })
}

/// The scheme of a URI, or `None` for a relative reference.
pub fn scheme(uri: &str) -> Option<&str> {
    uri.split('/').next()?.split_once(':').map(|(scheme, _)| scheme)
}

/// A URI reference as seen from `base`, which may itself be relative or empty (RFC 3986).
pub fn resolve(base: &str, reference: &str) -> String {
    if base.is_empty() || scheme(reference).is_some() {
        return reference.to_owned();
    }
    let base = base.split(['?', '#']).next().unwrap_or_default();
    let (scheme, rest) = base.split_at(scheme(base).map_or(0, |scheme| scheme.len() + 1));
    let host_length = rest.strip_prefix("//").map(|it| 2 + it.find('/').unwrap_or(it.len()));
    let (host, path) = rest.split_at(host_length.unwrap_or(0));
    if reference.starts_with("//") {
        return format!("{scheme}{reference}");
    } else if reference.starts_with('/') {
        return format!("{scheme}{host}{reference}");
    }
    let folder = match path.rsplit_once('/') {
        _ if path.ends_with("..") => format!("{path}/"),
        Some((folder, _)) => format!("{folder}/"),
        None if host.is_empty() => String::new(),
        None => "/".to_owned(),
    };
    format!("{scheme}{host}{folder}{reference}")
}

/// A path's extension, in lower case.
pub fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}

#[cfg(test)]
mod tests {
    use super::resolve;

    #[test]
    fn a_reference_is_resolved_against_its_base() {
        for (base, reference, resolved) in [
            ("", "a", "a"),
            ("../songs/", "a", "../songs/a"),
            ("songs/list.xspf", "a", "songs/a"),
            ("list.xspf", "a", "a"),
            ("..", "a", "../a"),
            ("file:///songs/", "/a", "file:///a"),
            ("https://host", "a", "https://host/a"),
            ("https://host/b/c?d/e", "a", "https://host/b/a"),
            ("https://host/b/", "//other/a", "https://other/a"),
            ("songs/", "file:a", "file:a"),
        ] {
            assert_eq!(resolve(base, reference), resolved);
        }
    }
}
