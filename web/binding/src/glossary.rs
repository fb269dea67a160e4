//! What labels, relations and measures mean, in a few words each.

const GLOSSARY: &str = include_str!("glossary.txt");

/// A name and its meaning.
pub(crate) type Gloss = (String, &'static str);

/// The lines of a section such as `[tags]`, each a name, a tab and its meaning.
pub(crate) fn section(name: &str) -> impl Iterator<Item = (&'static str, &'static str)> + use<> {
    let heading = format!("[{name}]");
    let lines = GLOSSARY.lines().skip_while(move |line| *line != heading);
    lines.skip(1).map_while(|line| line.split_once('\t'))
}

pub(crate) fn gloss(kind: &str, name: &str) -> Option<Gloss> {
    let (name, meaning) = section(kind).find(|it| it.0 == name)?;
    Some((name.to_owned(), meaning))
}

/// Each part of a label such as `NP-SBJ-1` that is known.
pub(crate) fn of_phrase(label: &str) -> Vec<Gloss> {
    let mut parts = label.split(['-', '=']);
    let category = parts.next().and_then(|it| gloss("phrases", it));
    let others = parts.filter_map(|part| index(part).or_else(|| gloss("functions", part)));
    category.into_iter().chain(others).collect()
}

/// Each part of an empty element such as `*T*-1`.
pub(crate) fn of_gap(leaf: &str) -> Vec<Gloss> {
    let (mark, number) = leaf.split_once('-').unwrap_or((leaf, ""));
    gloss("gaps", mark)
        .into_iter()
        .chain(index(number))
        .collect()
}

fn index(part: &str) -> Option<Gloss> {
    part.parse::<u32>().ok()?;
    let meaning = "an index, which links a gap to the phrase that it stands for";
    Some((part.to_owned(), meaning))
}
