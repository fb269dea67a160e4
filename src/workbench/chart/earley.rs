//! The Earley-based parser (Díaz, Carrillo and Alonso, §3): every prediction is an item.

use super::item::Position;
use super::layout::SiteId;
use super::machine::{Machine, Prediction};

pub(super) struct Earley;

impl Prediction for Earley {
    const MARK: &'static str = "";

    fn predict(machine: &mut Machine<'_, Self>, site: SiteId, at: Position) {
        machine.expect(site, at);
    }

    fn admits(&self, _: SiteId, _: Position) -> bool {
        true
    }

    fn admits_end(&self, _: SiteId, _: Position) -> bool {
        true
    }

    fn skips(&self, _: SiteId) -> bool {
        false
    }
}
