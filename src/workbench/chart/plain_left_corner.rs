//! The left-corner parser as its paper has it (Díaz, Carrillo and Alonso, §4).
//!
//! A node is a left corner of its mother if it is her first child and nothing can be attached at it.
//! Prediction goes straight down a chain of left corners, and completion climbs back with no item
//! to wait for it. That saves the items of the chain, and nothing else is filtered.

use super::item::Position;
use super::layout::{Layout, SiteId};
use super::machine::{Machine, Prediction};

pub(super) struct PlainLeftCorner<'a>(pub(super) &'a Layout);

impl Prediction for PlainLeftCorner<'_> {
    const MARK: &'static str = "'";

    fn predict(machine: &mut Machine<'_, Self>, site: SiteId, at: Position) {
        machine.descend(site, at);
    }

    fn admits(&self, _: SiteId, _: Position) -> bool {
        true
    }

    fn admits_end(&self, _: SiteId, _: Position) -> bool {
        true
    }

    fn skips(&self, site: SiteId) -> bool {
        self.0.site(site).is_left_corner()
    }
}
