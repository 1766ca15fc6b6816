//! A relaxation that drops one rule, where a count is exact and fast without it.
//!
//! That count is a bound. Its plan says where the bins should end, and each then takes what it can
//! under every rule.

use super::{Question, choose};
use crate::engines::engine::{Engine, Search};
use crate::engines::shared::refit;
use crate::model::{Method, Place, Queue, Rule, Scope};
use crate::support::{Meter, Resources, Result};

pub(super) struct Relaxed {
    pub(super) drop_rule: fn(&mut Queue),
    pub(super) resources: Resources,
}

pub(super) fn drop_limit(queue: &mut Queue) {
    queue.bins.max_items = None;
}

pub(super) fn drop_keep(queue: &mut Queue) {
    queue.keep = None;
}

impl Engine for Relaxed {
    fn scope() -> Scope {
        Scope { name: "relaxed", rules: &[Rule::ItemLimit, Rule::UnequalBins, Rule::Keep] }
    }

    fn improve(&mut self, search: &mut Search, meter: &mut Meter) -> Result<()> {
        let mut loose = search.queue.only(0..search.queue.len());
        (self.drop_rule)(&mut loose);
        loose.recount_least_bins();
        let turns = choose(&loose, Question::Plan, Method::Auto, self.resources);
        let found = turns.expect("auto takes every count").best(search.bins.count, meter)?;
        search.tighten_bound(found.answer.bound);

        let (mut place, mut ends) = (Place::default(), Vec::new());
        for item in found.items {
            place = loose.bins.board(place, loose.demand(item)).expect("a plan fits");
            ends.resize(place.bin, item);
        }
        search.offer_topped_up(&refit::items(search.queue, &search.bins, ends));
        Ok(())
    }
}
