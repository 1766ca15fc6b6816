//! The relaxation that drops a count's item limit, without which it is solved far faster.
//!
//! That count is a bound. Its plan says where the bins should break, and each then takes what it can
//! under the limit. It asks the strategy again, and so is no engine's business.

use super::{Question, choose};
use crate::engines::engine::{Engine, Search};
use crate::engines::shared::refit;
use crate::model::{Method, Rule, Scope};
use crate::support::{Meter, Resources, Result};

pub(super) struct Unlimited(pub(super) Resources);

impl Engine for Unlimited {
    fn scope() -> Scope {
        Scope { name: "unlimited", rules: &[Rule::ItemLimit, Rule::UnequalBins, Rule::Keep] }
    }

    fn improve(&mut self, search: &mut Search, meter: &mut Meter) -> Result<()> {
        let loose = search.queue.without_limit();
        let turns = choose(&loose, Question::Plan, Method::Auto, self.0);
        let found = turns.expect("auto takes every count").best(search.bins.count, meter)?;
        search.tighten_bound(found.answer.bound);
        search.offer_topped_up(&refit::at_breaks_of(
            search.queue,
            &search.bins,
            &loose,
            &found.items,
        ));
        Ok(())
    }
}
