//! The macros among a caller's own names, and the generator that writes calls of them.

use tdop::codegen::Generator;

/// It is enough that this compiles.
#[allow(dead_code, non_camel_case_types, unused_macros, clippy::upper_case_acronyms)]
mod crowded {
    struct usize;
    struct u16;
    struct bool;
    struct str;
    struct Result;
    struct SLOTS(tdop::SyntaxToken<Language>);
    macro_rules! concat {
        () => {};
    }
    macro_rules! stringify {
        () => {};
    }

    tdop::kinds! { pub(super) enum Language { trivia { SPACE = " " } tokens { ALL = "all" } nodes { NODE } } }
    tdop::ast_enum! { pub(super) enum Iterator: Language { Field, Option, Some, None, From, Kind } }
    tdop::ast_node! { pub(super) struct Field: Language = NODE { field: node(Field), rest: nodes(Iterator, ALL) } }
    tdop::ast_node! { pub(super) struct Option: Language = NODE { one: token(ALL), many: tokens(ALL) } }
    tdop::ast_node! { pub(super) struct Some: Language = NODE { kind: node(None) } }
    tdop::ast_node! { pub(super) struct None: Language = NODE {} }
    tdop::ast_node! { pub(super) struct From: Language = NODE {} }
    tdop::ast_node! { pub(super) struct Kind: Language = NODE {} }

    mod private {
        use super::{Language, SLOTS};
        tdop::ast_node! { struct Wrapped: Language = NODE { one: token(ALL as SLOTS) } }
    }
}

#[test]
fn a_caller_may_use_any_names() {
    use crowded::{Field, Language};
    use tdop::{AstNode, rowan::GreenNode};

    let node = <Language as tdop::rowan::Language>::kind_to_raw(Language::NODE);
    let green = GreenNode::new(node, [GreenNode::new(node, []).into()]);
    let outer = Field::cast(tdop::SyntaxNode::new_root(green)).unwrap();
    assert_eq!(outer.syntax().children().filter_map(Field::cast).count(), 1);
}

#[test]
fn a_repeated_token_is_numbered() {
    let code = Generator::new("K").generate("Label = '::' '#name' '::'").unwrap();
    assert!(code.contains("colon_colon_token: token(COLON_COLON)"));
    assert!(code.contains("colon_colon_token_2: token(COLON_COLON)"));
}

#[test]
fn every_problem_of_a_grammar_is_reported() {
    let grammar = "Pair = Sign Sign range:Sign\nSign = ('+' | '-')";
    let error = Generator::new("K").generate(grammar).unwrap_err().to_string();
    assert_eq!(
        error.lines().collect::<Vec<_>>(),
        [
            "in the rule `Pair`: two fields are named `sign`; give one a label",
            "in the rule `Pair`: a field cannot be named `range`; give it another label",
            "in the rule `Sign`: a choice of tokens needs a label",
        ]
    );
}
