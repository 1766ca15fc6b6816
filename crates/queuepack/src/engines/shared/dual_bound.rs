/// A Lagrangian dual bound: no plan has `unit × value − price × bins` above `score`.
///
/// It is a straight line over the number of bins, so one bound serves every fleet.
#[derive(Clone, Copy)]
pub(crate) struct DualBound {
    pub(crate) unit: i128,
    pub(crate) price: i128,
    pub(crate) score: i128,
}

impl DualBound {
    /// No plan for this fleet is worth more.
    pub(crate) fn at(&self, fleet: usize) -> u128 {
        ((self.score + self.price * fleet as i128) / self.unit).max(0) as u128
    }

    /// No smaller fleet is worth `value`. The price must be above 0.
    pub(crate) fn least_fleet(&self, value: u128) -> usize {
        let short = self.unit * value as i128 - self.score;
        (short.max(0) as u128).div_ceil(self.price as u128) as usize
    }
}
