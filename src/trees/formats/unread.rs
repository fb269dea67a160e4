//! Forms of treebank that are known and not read.

use crate::Error;

/// Each form's name, and signs that the start of such a file has all of.
const FORMS: [(&str, &[&str]); 7] = [
    ("the Sinica Treebank's", &["Head:", "CATEGORY)"]),
    ("the Sinica Treebank's", &["(Head:", "|Head:", ")#"]),
    ("CCGbank's", &["(<T ", "(<L "]),
    ("VISL's, as in Floresta's `.ad` files", &["\n=H:", "\nA1"]),
    ("the French Treebank's XML", &["<SENT", "<w cat="]),
    ("Prague's PML", &["xmlns=\"http://ufal.mff.cuni.cz/pdt/pml"]),
    ("Składnica's XML", &["<forest ", "<startnode"]),
];

pub(super) fn refusal(start: &str) -> Option<Error> {
    let is_of = |signs: &[&str]| signs.iter().all(|sign| start.contains(sign));
    let (name, _) = FORMS.iter().find(|form| is_of(form.1))?;
    Some(Error::input(format!(
        "this form of treebank is {name}, which is not read; convert it to Penn bracketing"
    )))
}
