//! The best value for every fleet at once.

use super::frontier::{Pass, STEPS_PER_STATE};
use super::rates::Rates;
use super::{FIRST_WIDTH, FRONTIER_SHARE, Goal, Table, greedy};
use crate::Answer;
use crate::error::Result;
use crate::progress::Meter;

/// Up to so many fleets are better served one by one, as each can then rule most states out. Of
/// more, so many get rates of their own.
const FEW_FLEETS: usize = 16;

impl Table<'_> {
    /// The answers for 1, 2, 3 ... `fleet` bins; `None` where the must-keep items do not fit.
    pub(crate) fn curve(&mut self, fleet: usize, meter: &mut Meter) -> Result<Vec<Option<Answer>>> {
        let (queue, bins) = (self.queue, self.queue.bins.first(fleet));
        let rates = Rates::new(queue, &bins);
        if let Some((dense, _)) = self.dense(queue, fleet, rates.bound(fleet), 1, self.work_left) {
            return Ok(dense
                .curve(meter)?
                .into_iter()
                .map(|best| best.map(Answer::exact))
                .collect());
        }

        // One pass that rules nothing out has every fleet's answer, unless it had to be thinned.
        let allowed = self.work_left / if fleet <= FEW_FLEETS { 16 } else { 6 };
        let (outlook, candidates) = (&rates.outlook(), &rates.candidates(0));
        let (wanted, enough, width) = (0, u128::MAX, self.widest());
        let pass = Pass { queue, bins: &bins, outlook, candidates, wanted, enough, width };
        let mut work = allowed;
        let outcome = pass.run(&mut work, meter)?;
        self.work_left -= allowed - work;

        let mut answers: Vec<Answer> =
            greedy::curve(queue, &bins).into_iter().map(Answer::exact).collect();
        for (bins, value) in outcome.plans {
            answers[bins] = Answer::exact(answers[bins].value.max(value));
        }
        if outcome.lost.is_some() {
            self.bound_and_refine(&mut answers, meter)?;
        }
        for bins in 1..=fleet {
            answers[bins].value = answers[bins].value.max(answers[bins - 1].value);
            answers[bins].bound = answers[bins].bound.max(answers[bins].value);
        }
        Ok((1..=fleet).map(|bins| (bins >= queue.least_bins).then_some(answers[bins])).collect())
    }

    /// Gives true bounds to answers from a thinned list, and improves both while the work lasts.
    fn bound_and_refine(&mut self, answers: &mut [Answer], meter: &mut Meter) -> Result<()> {
        let (queue, fleets) = (self.queue, self.queue.least_bins.max(1)..answers.len());
        for answer in &mut answers[fleets.clone()] {
            answer.bound = u128::MAX;
        }
        let mut for_seats = vec![0.0; answers.len()];
        for fleet in fleets.clone().rev().step_by(fleets.len().div_ceil(FEW_FLEETS)) {
            let rates = Rates::new(queue, &queue.bins.first(fleet));
            for_seats[..=fleet].fill(rates.share_of_seats());
            for (bins, answer) in answers.iter_mut().enumerate().take(fleet + 1) {
                answer.bound = answer.bound.min(rates.bound(bins));
            }
        }

        if let Some(pricing) = self.pricing.as_mut().filter(|_| fleets.len() > FEW_FLEETS) {
            let mut work = self.work_left - self.work_left / FRONTIER_SHARE;
            self.work_left -= work;
            pricing.improve_curve(answers, &for_seats, &mut work, meter)?;
            self.work_left += work;
        }

        // The smallest fleets come first: their answers are the least certain, and the cheapest.
        let open: Vec<usize> = fleets.filter(|&fleet| !answers[fleet].is_optimal()).collect();
        let least_work = STEPS_PER_STATE * (FIRST_WIDTH * queue.len()) as u64;
        for (done, &fleet) in open.iter().enumerate() {
            let runs = ((open.len() - done) as u64).min(self.work_left / least_work);
            if runs == 0 {
                break;
            }
            let work_before = self.work_left;
            let found =
                self.improve(queue.kept_items().collect(), Goal::best_in(fleet), runs, meter)?;
            // Its rates and its greedy plan take time too.
            self.work_left = self.work_left.min(work_before - least_work);
            let Answer { value, bound } = answers[fleet];
            answers[fleet] = Answer {
                value: value.max(found.answer.value),
                bound: bound.min(found.answer.bound),
            };
        }
        Ok(())
    }
}
