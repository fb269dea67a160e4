//! Keeps the `sent_id`s of CoNLL-U output apart, as Universal Dependencies requires.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

use rustc_hash::FxHashMap;

const KEY: &str = "# sent_id = ";

/// How often each id has been given, by its hash, since ids may be long.
#[derive(Default)]
pub(super) struct SentenceIds(FxHashMap<u64, u32>);

impl SentenceIds {
    /// An id that comes again gets `.2`, `.3` and so on.
    pub(super) fn made_unique(&mut self, conllu: &str) -> String {
        let mut out = String::with_capacity(conllu.len());
        for line in conllu.split_inclusive('\n') {
            let Some(id) = line.strip_prefix(KEY) else {
                out.push_str(line);
                continue;
            };
            let mut id = id.trim_end().to_owned();
            while let times @ 2.. = self.count(&id) {
                id = format!("{id}.{times}");
            }
            out.extend([KEY, &id, "\n"]);
        }
        out
    }

    fn count(&mut self, id: &str) -> u32 {
        let hash = BuildHasherDefault::<DefaultHasher>::default().hash_one(id);
        let times = self.0.entry(hash).or_default();
        *times += 1;
        *times
    }
}
