/// One thing that a split makes best. [`Problem::aims`](crate::Problem::aims) gives their order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Aim {
    /// The least sum of the breaks' costs.
    BreakCost,
    /// The fewest bins.
    FewestBins,
    /// The most bins, where only a [least load](crate::Builder::min_load) limits their number.
    MostBins,
    /// The least load in the fullest bin.
    Fullest,
    /// The least sum of the squared loads.
    Squares,
    /// For unequal bins: the least that the greatest load / capacity can be.
    GreatestShare,
    /// For unequal bins: the least sum of load² / capacity.
    WeightedSquares,
    /// For padded loads: their least sum.
    SumOfLoads,
}
