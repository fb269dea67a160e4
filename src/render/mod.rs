//! Trees out: indented brackets, JSON, CoNLL-U and drawings.

mod conllu;
mod dependencies;
mod drawing;
#[cfg(feature = "grammar")]
mod elementary;
mod format;
mod json;
mod layout;
mod picture;
mod pretty;
mod spans;
mod svg;
mod terminal;
mod tikz;

pub use dependencies::{Dependency, Relation};
pub use drawing::Drawing;
pub(crate) use drawing::Gallery;
pub use format::Format;
pub(crate) use format::write_parse;
pub use spans::Bracket;

/// `write!` to a `String`, which cannot fail.
macro_rules! append {
    ($out:expr, $($format:tt)*) => {{
        let _ = std::fmt::Write::write_fmt(&mut *$out, format_args!($($format)*));
    }};
}
use append;
