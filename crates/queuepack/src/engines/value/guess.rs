/// Seeks the price at which a plan has as many bins as the fleet, by regula falsi. A poor guess
/// costs only time.
#[derive(Clone, Copy)]
pub(super) struct Guess {
    fleet: usize,
    pub(super) price: f64,
    /// Whether that is the hull's slope, at which a sweep must find a new plan if there is one.
    pub(super) is_slope: bool,
    /// The last prices that gave too few bins and too many.
    dear: Option<Trial>,
    cheap: Option<Trial>,
    /// By how many percent the price is taken to change for one percent of the bins.
    elasticity: f64,
}

#[derive(Clone, Copy)]
struct Trial {
    price: f64,
    bins: f64,
}

impl Guess {
    pub(super) fn new(fleet: usize, price: f64) -> Self {
        // That is the elasticity for values and sizes that are spread evenly.
        Self { fleet, price, is_slope: false, dear: None, cheap: None, elasticity: 0.5 }
    }

    /// Forgets what rougher sweeps gave.
    pub(super) fn restart(&mut self) {
        *self = Self::new(self.fleet, self.price);
    }

    /// Moves on from a sweep whose plan had `bins` bins. `slope` is the hull's, at the fleet.
    pub(super) fn follow(&mut self, bins: usize, is_new: bool, slope: f64) {
        if bins == self.fleet {
            return;
        }
        let (trial, fleet) = (Trial { price: self.price, bins: bins as f64 }, self.fleet as f64);
        *(if bins < self.fleet { &mut self.dear } else { &mut self.cheap }) = Some(trial);
        if let (Some(dear), Some(cheap)) = (self.dear, self.cheap) {
            let along = (fleet - dear.bins) / (cheap.bins - dear.bins);
            self.is_slope = !is_new;
            self.price =
                if is_new { dear.price + (cheap.price - dear.price) * along } else { slope };
        } else {
            let factor = 1.0 + self.elasticity * (trial.bins - fleet).abs() / trial.bins.max(fleet);
            self.price = if bins < self.fleet { self.price / factor } else { self.price * factor };
            self.elasticity *= 2.0;
        }
    }
}
