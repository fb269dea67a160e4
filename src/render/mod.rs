//! Trees out: indented brackets, JSON, CoNLL-U and drawings.

mod drawing;
mod layout;
mod picture;
mod pretty;
mod svg;
mod terminal;
mod tikz;

pub use drawing::Drawing;
pub(crate) use drawing::Gallery;

/// `write!` to a `String`, which cannot fail.
macro_rules! append {
    ($out:expr, $($format:tt)*) => {{
        let _ = std::fmt::Write::write_fmt(&mut *$out, format_args!($($format)*));
    }};
}
use append;
