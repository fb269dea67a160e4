//! Which elements of HTML are open, as far as that decides what a reader of the page sees.

use crate::text::stream::body::Role;

/// Their content is no prose, or is shown only by a browser that lacks the element.
const UNSEEN: &str = "audio canvas datalist iframe math meter noembed noframes noscript object pre \
    progress rp rt rtc script select style svg template textarea title video xmp";
/// The standard's phrasing content, what may stand in it, and the like from earlier HTML.
const PHRASING: &str = "a abbr acronym area audio b bdi bdo big blink br button canvas cite code \
    data datalist del dfn em embed font i iframe img input ins kbd label link map mark math meta \
    meter nobr noscript object output param picture progress q rb rp rt rtc ruby s samp script \
    select slot small source span strike strong style sub sup svg template textarea time track tt u \
    var video wbr";
const BLOCKS: &str = "address article aside blockquote center dd details dialog dir div dl dt \
    fieldset figcaption figure footer form h1 h2 h3 h4 h5 h6 header hgroup hr li main menu nav ol p \
    pre search section summary table ul xmp";
const OTHERS: &str = "base body caption col colgroup frame frameset head html legend noembed \
    noframes optgroup option tbody td tfoot th thead title tr";
/// They take up room in the line, so the words on either side stay two.
const BOXES: &str = "audio button canvas embed iframe img input math meter object progress select svg textarea video";
const VOID: &str = "area base br col embed frame hr img input link meta param source track wbr";
/// A browser puts what follows their end tags inside them all the same.
const OUTERMOST: &str = "html head body";
/// Deeper elements are not followed, which keeps the reading linear.
const MAX_DEPTH: usize = 256;

fn is_among(names: &str, name: &str) -> bool {
    let is_whole = |(at, _): (usize, _)| {
        let is_edge = |byte: Option<&u8>| byte.is_none_or(|&it| it == b' ');
        is_edge(names.as_bytes().get(at.wrapping_sub(1)))
            && is_edge(names.as_bytes().get(at + name.len()))
    };
    names.match_indices(name).any(is_whole)
}

pub(in crate::text::stream) fn is_element(name: &str) -> bool {
    [PHRASING, BLOCKS, OTHERS]
        .iter()
        .any(|names| is_among(names, name))
}

/// Whether it stands inside a sentence. So do Word's `<o:p>` and custom elements such as `<x-term>`.
pub(super) fn is_inline(name: &str) -> bool {
    is_among(PHRASING, name) || name.contains([':', '-'])
}

pub(super) fn is_box(name: &str) -> bool {
    is_among(BOXES, name)
}

/// The start tags that end an element whose end tag is optional.
fn ended_by(name: &str) -> Option<&'static str> {
    Some(match name {
        "p" => BLOCKS,
        "li" => "li",
        "dd" | "dt" => "dd dt",
        "rb" | "rp" | "rt" | "rtc" => "rb rp rt rtc",
        "option" => "option optgroup",
        "td" | "th" => "td th tr tbody tfoot",
        "tr" => "tr tbody tfoot",
        "caption" | "colgroup" | "thead" | "tbody" | "tfoot" => "colgroup thead tbody tfoot",
        _ => return None,
    })
}

#[derive(Default)]
pub(super) struct Elements {
    /// The open blocks, and every element from the one that hides its content.
    open: Vec<String>,
    /// The place of that one in `open`, and its line.
    hiding: Option<(usize, usize)>,
}

impl Elements {
    pub(super) fn is_hiding(&self) -> bool {
        self.hiding.is_some()
    }

    /// Ends the elements that a start tag ends, with what was left open in them.
    pub(super) fn make_way_for(&mut self, name: &str) {
        let mut kept = self.open.len();
        for (depth, open) in self.open.iter().enumerate().rev() {
            match ended_by(open) {
                Some(enders) if is_among(enders, name) => kept = depth,
                None if !is_inline(open) || is_among(UNSEEN, open) || open == "ruby" => break,
                _ => {}
            }
        }
        self.close_from(kept);
    }

    pub(super) fn start(&mut self, name: &str, is_hidden: bool, line: usize) {
        if is_among(VOID, name) || is_among(OUTERMOST, name) {
            return;
        }
        let hides = !self.is_hiding() && (is_hidden || is_among(UNSEEN, name));
        if hides {
            self.hiding = Some((self.open.len(), line));
        }
        let matters = self.is_hiding() || !is_inline(name) || name == "ruby";
        if hides || matters && self.open.len() < MAX_DEPTH {
            self.open.push(name.to_owned());
        }
    }

    pub(super) fn end(&mut self, name: &str) {
        if let Some(depth) = self.open.iter().rposition(|open| open == name) {
            self.close_from(depth);
        }
    }

    fn close_from(&mut self, depth: usize) {
        self.open.truncate(depth);
        self.hiding.take_if(|hiding| hiding.0 >= depth);
    }

    pub(super) fn role(&self) -> Role {
        let role = |name: &String| match name.as_bytes() {
            [b'h', b'1'..=b'6'] => Some(Role::Heading),
            b"li" | b"dd" | b"td" | b"th" => Some(Role::Item),
            _ => None,
        };
        let innermost = self.open.iter().rev().take(2);
        innermost.filter_map(role).next().unwrap_or_default()
    }

    /// The name and the line of an element that still hides text, and has lost its end tag.
    pub(super) fn finish(&mut self) -> Option<(String, usize)> {
        let (depth, line) = self.hiding.take()?;
        let name = self.open.drain(..).nth(depth)?;
        ended_by(&name).is_none().then_some((name, line))
    }
}
