//! The table of evaluation strategies. It is here because each notation names its usual one.

use strum::{Display, EnumIter, EnumString, IntoEnumIterator};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Display, EnumIter, EnumString)]
pub enum Strategy {
    #[strum(to_string = "value", serialize = "by value", serialize = "cbv", serialize = "eager")]
    Value,
    #[strum(to_string = "name", serialize = "by name", serialize = "cbn", serialize = "lazy")]
    Name,
    #[strum(to_string = "leftmost", serialize = "normal")]
    Leftmost,
    #[strum(to_string = "applicative", serialize = "innermost")]
    Applicative,
    #[strum(to_string = "any")]
    Any,
}

/// All that the engines know of a strategy.
pub struct StrategyRow {
    pub passing: Passing,
    pub reach: Reach,
    pub order: Order,
}

/// What happens to an argument, a `let`'s right-hand side and the parts of a pair.
///
/// It cannot be compared, only matched, so that a new way of passing is led to every place that needs it.
#[derive(Clone, Copy)]
pub enum Passing {
    /// They are evaluated first.
    ByValue,
    /// They are passed as they are, and evaluated at each use.
    ByName,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reach {
    /// Only what is needed for a value. The machine can do this.
    Weak,
    /// Everywhere, under binders too, to the normal form.
    Strong,
}

/// Which goes first, when a redex has another among the parts that the strategy reduces.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Order {
    Innermost,
    Outermost,
    /// Whichever the user chooses.
    Chosen,
}

impl Strategy {
    /// Those that leave nothing to choose.
    pub fn fixed() -> impl Iterator<Item = Strategy> {
        Strategy::iter().filter(|strategy| !strategy.is_chosen())
    }

    pub fn is_chosen(self) -> bool {
        self.row().order == Order::Chosen
    }

    pub const fn row(self) -> StrategyRow {
        use {Order::*, Passing::*, Reach::*};
        match self {
            Strategy::Value => StrategyRow { passing: ByValue, reach: Weak, order: Innermost },
            Strategy::Name => StrategyRow { passing: ByName, reach: Weak, order: Innermost },
            Strategy::Leftmost => StrategyRow { passing: ByName, reach: Strong, order: Outermost },
            Strategy::Applicative => StrategyRow { passing: ByValue, reach: Strong, order: Innermost },
            Strategy::Any => StrategyRow { passing: ByName, reach: Strong, order: Chosen },
        }
    }
}
