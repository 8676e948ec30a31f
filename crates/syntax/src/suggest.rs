//! Did you mean …?

/// The candidate that `written` is most likely a slip for.
pub(crate) fn closest<'a>(written: &str, known: impl Iterator<Item = &'a str>) -> Option<&'a str> {
    let plain = |name: &str| name.to_lowercase().replace('_', "");
    let (wanted, tolerance) = (plain(written), written.chars().count() / 3);
    known
        .filter(|name| *name != written && name.len().abs_diff(written.len()) <= tolerance + 1)
        .map(|name| (strsim::osa_distance(&wanted, &plain(name)), name))
        .filter(|(distance, _)| *distance <= tolerance.min(2))
        .min()
        .map(|(_, name)| name)
}
