//! What the toolkit's tools need to know of the calculator.

use tdop::{EditError, KindSet, Language, TextRange, kind_set};

use crate::{Calc, Parse, SyntaxKind};

impl Language for Calc {
    type Kind = SyntaxKind;

    const NAME: &'static str = "calc";
    const BLOCKS: &'static KindSet<SyntaxKind> = &kind_set![SyntaxKind::PROGRAM];

    fn parse(text: &str) -> Parse {
        crate::parse(text)
    }

    fn reparse(old: &Parse, range: TextRange, new_text: &str) -> Result<Parse, EditError> {
        old.try_reparse::<Calc>(range, new_text).map(|(parse, _)| parse)
    }
}
