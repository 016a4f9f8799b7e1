//! Operators as enums.

use std::fmt;

use super::{AstNode, AugAssignStmt, BinaryExpr, BoolExpr, CompareExpr, Expr, UnaryExpr};
use crate::SyntaxKind::{self, *};

macro_rules! operators {
    ($(#[$meta:meta])* $name:ident { $($variant:ident = $text:literal $(: $kinds:pat)?),+ $(,)? }) => {
        $(#[$meta])*
        ///
        /// The variants have the names that CPython's `ast` module gives them.
        #[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum $name {
            $(#[doc = concat!("`", $text, "`")] $variant,)+
        }

        impl $name {
            fn of(kind: SyntaxKind) -> Option<Self> {
                match kind {
                    $($($kinds => Some(Self::$variant),)?)+
                    _ => None,
                }
            }
        }

        impl fmt::Display for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.pad(match self {
                    $(Self::$variant => $text,)+
                })
            }
        }
    };
}

operators! {
    /// The operator of a [`BinaryExpr`] or an [`AugAssignStmt`].
    BinaryOp {
        Add = "+": PLUS | PLUS_EQ,
        Sub = "-": MINUS | MINUS_EQ,
        Mult = "*": STAR | STAR_EQ,
        MatMult = "@": AT | AT_EQ,
        Div = "/": SLASH | SLASH_EQ,
        FloorDiv = "//": SLASH_SLASH | SLASH_SLASH_EQ,
        Mod = "%": PERCENT | PERCENT_EQ,
        Pow = "**": STAR_STAR | STAR_STAR_EQ,
        LShift = "<<": LT_LT | LT_LT_EQ,
        RShift = ">>": GT_GT | GT_GT_EQ,
        BitOr = "|": PIPE | PIPE_EQ,
        BitXor = "^": CARET | CARET_EQ,
        BitAnd = "&": AMP | AMP_EQ,
    }
}

operators! {
    /// The operator of a [`UnaryExpr`].
    UnaryOp { UAdd = "+": PLUS, USub = "-": MINUS, Invert = "~": TILDE, Not = "not": NOT_KW }
}

operators! {
    /// The operator of a [`BoolExpr`].
    BoolOp { And = "and": AND_KW, Or = "or": OR_KW }
}

operators! {
    /// An operator of a [`CompareExpr`].
    CompareOp {
        Eq = "==": EQ_EQ,
        NotEq = "!=": BANG_EQ,
        Lt = "<": LT,
        LtE = "<=": LT_EQ,
        Gt = ">": GT,
        GtE = ">=": GT_EQ,
        Is = "is": IS_KW,
        IsNot = "is not",
        In = "in": IN_KW,
        NotIn = "not in": NOT_KW,
    }
}

impl BinaryExpr {
    /// The operator.
    pub fn op(&self) -> Option<BinaryOp> {
        BinaryOp::of(self.op_token()?.kind())
    }
}

impl AugAssignStmt {
    /// The operator before the `=`.
    pub fn op(&self) -> Option<BinaryOp> {
        BinaryOp::of(self.op_token()?.kind())
    }
}

impl UnaryExpr {
    /// The operator.
    pub fn op(&self) -> Option<UnaryOp> {
        UnaryOp::of(self.op_token()?.kind())
    }
}

impl BoolExpr {
    /// The operator, which is the same between all operands.
    pub fn op(&self) -> Option<BoolOp> {
        self.syntax().children_with_tokens().find_map(|child| BoolOp::of(child.kind()))
    }
}

impl CompareExpr {
    /// The first operand.
    pub fn left(&self) -> Option<Expr> {
        self.operands().next()
    }

    /// Each operator, with the operand to its right.
    pub fn comparisons(&self) -> impl Iterator<Item = (CompareOp, Option<Expr>)> + use<> {
        let children = self.syntax().children_with_tokens();
        let mut children = children.filter(|it| !tdop::Kind::is_trivia(it.kind())).peekable();
        std::iter::from_fn(move || {
            let mut op = children.find_map(|child| CompareOp::of(child.kind()))?;
            match op {
                CompareOp::Is if children.next_if(|it| it.kind() == NOT_KW).is_some() => {
                    op = CompareOp::IsNot
                }
                CompareOp::NotIn => _ = children.next(),
                _ => {}
            }
            let operand = children.next_if(|it| it.as_node().is_some());
            Some((op, operand.and_then(|it| Expr::cast(it.into_node()?))))
        })
    }
}
