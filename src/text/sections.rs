//! Word lists that are compiled in.

/// Each `[name]` of a list with the text below it. Comments stand on lines of their own before a
/// name.
pub(crate) fn sections(list: &str) -> impl Iterator<Item = (&str, &str)> {
    list.split("\n[").skip(1).filter_map(|section| {
        let (name, items) = section.split_once(']')?;
        Some((name, items.split("\n#").next()?))
    })
}
