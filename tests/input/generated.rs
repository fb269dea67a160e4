//! Of generated HTML, Markdown and tables, each word of the prose comes out once, in order.

use adjoin::{InputOptions, Sentences};
use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg64;

use crate::Folder;

/// In these shapes `W` is a word of the prose, `I` is some of `inline`, and `B` is some of `blocks`.
struct Language {
    file: &'static str,
    start: &'static str,
    blocks: &'static [&'static str],
    inline: &'static [&'static str],
}

#[rustfmt::skip]
const LANGUAGES: [Language; 4] = [
    Language {
        file: "a.html",
        start: "<!doctype html><title>no</title>",
        blocks: &[
            "<p>I</p>", "<p>I\n", "<h2>I</h2>", "<div>IB</div>", "<blockquote>B</blockquote>",
            "<ul><li>I<li hidden>no<li>B</ul>", "<table><tr><td>I<td>B<tr hidden><td>no<tr><th>I</table>",
            "<dl><dt>I<dd>I</dl>", "<hr>", "<!-- <p>no -->", "<pre>no</pre>", "<p hidden>no<p>I</p>",
            "<script>if (no<no) '</p><!--'</script>", "<style/><div>I</div>", "<div hidden><div>no</div>no</div>",
        ],
        inline: &[
            "W", "W.", "W,\nW", "<b>I</b>", "<a href='x>no' title=\"no\">I</a>", "W<br>W", "W&nbsp;W",
            "W<img alt=no>W", "W <code>W</code>", "W<sup>2</sup>", "W<sup><a href=#n>3</a></sup>W", "W &lt; W",
            "W<input value=no>W", "<x-term>I</x-term>", "W<svg><title/><text>no</text></svg>W",
            "<span hidden>no</span>W", "W<video>no</video>W", "<![CDATA[W]]>", "W<button>W</button>W",
        ],
    },
    Language {
        file: "a.md",
        start: "---\ntitle: no\n---\n[known]: http://x.org/no\n\n",
        blocks: &[
            "I\n\n", "I\nI\n\n", "## I\n\n", "# I {#no}\n\n", "# W {W}\n\n", "I\n===\n\n", "> I\n> I\n\n",
            "- I\n- I\n  - I\n\n", "1. I\n\n   I\n\n", "```no\nno\n\nno\n```\n\n", "---\n\n", "<!-- no\n\nno -->\n\n",
            "| I | I |\n| - | - |\n| I | <ul><li>W</li><li>W</li></ul> | W |\n\n", "<div>\nW <b>W</b>\n</div>\n\n",
            "> <div>\n> W\n> </div>\n\n", "- <p>\n  W\n  </p>\n\n",
        ],
        inline: &[
            "W", "W.", "*W*", "**W W**", "~~W~~", "W `W`", "[W](http://x.org/no \"no\")", "[W][known]", "[W]",
            "W[W][W]", "W![no](no.png)W", "W[^1]", "W &amp; W", "W<br>W", "W <span class=no>W</span>", "W \\* W",
        ],
    },
    Language {
        file: "a.csv",
        start: "A title\nid,\"no\nno\",text\n",
        blocks: &["1,no,W W\n", "2,text,\"I\"\r\n", "3,\"no,\nno\",\"I\nI\"\n", ",,\n", "\n", "4,no,\n", "5, \"no\" , \"I\"\n"],
        inline: &["W", "W.", "W, W", "\"\"W\"\"", "W;W", "W\n\nW", "W\tW"],
    },
    Language {
        file: "a.tsv",
        start: "id\ttext\tlabel\n",
        blocks: &["1\tI\tno\n", "2\tI\n", "3\t\"W\" W\tno\n", "4\t\"W\nW\"\tno\n", "\t\t\n"],
        inline: &["W", "W.", "W, W", "W \"W\"", "W \"W"],
    },
];

struct Writer<'a> {
    language: &'a Language,
    random: Pcg64,
    text: String,
    words: Vec<String>,
}

impl Writer<'_> {
    fn write(&mut self, shape: &str, depth: usize) {
        // The one shape with other capitals.
        let shape = shape.replace("CDATA", "\0");
        for character in shape.chars() {
            let (shapes, between) = match character {
                'I' if depth < 4 => (self.language.inline, " "),
                'B' if depth < 4 => (self.language.blocks, ""),
                'B' => continue,
                'W' | 'I' => {
                    let digits = self.words.len().to_string();
                    let letters = digits.bytes().map(|it| char::from(it - b'0' + b'a'));
                    self.words
                        .push(format!("zoë{}", String::from_iter(letters)));
                    self.text.push_str(self.words.last().unwrap());
                    continue;
                }
                '\0' => {
                    self.text.push_str("CDATA");
                    continue;
                }
                other => {
                    self.text.push(other);
                    continue;
                }
            };
            for place in 0..self.random.random_range(1..=3) {
                self.text.push_str(if place > 0 { between } else { "" });
                let shape = shapes.choose(&mut self.random).unwrap();
                self.write(shape, depth + 1);
            }
        }
    }
}

#[test]
fn each_word_of_the_prose_comes_out_once_and_in_order() {
    let folder = Folder::new();
    for language in &LANGUAGES {
        for seed in 0..60 {
            let mut writer = Writer {
                language,
                random: Pcg64::seed_from_u64(seed),
                text: language.start.to_owned(),
                words: Vec::new(),
            };
            // The first is long enough to be read in several stretches.
            while writer.text.len() < if seed == 0 { 300_000 } else { 600 } {
                writer.write("B", 0);
            }
            let file = folder.file(language.file, &writer.text);
            let shown = if seed == 0 { "" } else { &writer.text };
            let mut words = Vec::new();
            for sentence in Sentences::read([&file], &InputOptions::default()).unwrap() {
                let sentence = sentence.unwrap_or_else(|error| panic!("{error}\n{shown}"));
                let pieces = sentence
                    .tokens()
                    .flat_map(|it| it.word.split(|it: char| !it.is_alphabetic()));
                words.extend(pieces.filter(|it| !it.is_empty()).map(str::to_owned));
            }
            let wrong = words
                .iter()
                .zip(&writer.words)
                .find(|(found, wanted)| found != wanted);
            assert_eq!(
                (wrong, words.len()),
                (None, writer.words.len()),
                "{file}, seed {seed}:\n{shown}"
            );
        }
    }
}
