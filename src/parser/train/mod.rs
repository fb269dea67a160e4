//! From a treebank to a model.

mod annotate;
mod calibrate;
mod checkpoint;
mod corpus;
mod earlier;
mod epochs;
mod network;
mod pipeline;
mod recipe;
mod settings;
mod states;
mod syllabus;
mod vectors;
mod vocabulary;

pub use settings::{Progress, RankerKind, Trainer};
