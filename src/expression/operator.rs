//! The operators of an expression, and how tightly they bind.

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Operator {
    Add,
    Sub,
    Mul,
    Div,
    Rem,
    Pow,
    Tetrate,
}

impl Operator {
    pub(crate) fn precedence(self) -> u8 {
        match self {
            Self::Add | Self::Sub => 1,
            Self::Mul | Self::Div | Self::Rem => 2,
            Self::Pow | Self::Tetrate => 3,
        }
    }

    pub(crate) fn is_additive(self) -> bool {
        matches!(self, Self::Add | Self::Sub)
    }

    pub(crate) fn groups_right(self) -> bool {
        matches!(self, Self::Pow | Self::Tetrate)
    }
}
