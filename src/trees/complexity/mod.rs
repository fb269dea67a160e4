//! Measures of syntactic complexity, and the clauses that they count.

mod counts;
mod segments;
mod shape;
mod structures;

pub use self::counts::{Complexity, Unit, WordRule};
pub use self::segments::{Division, Segment};
pub use self::shape::Shape;
pub use self::structures::Structure;
