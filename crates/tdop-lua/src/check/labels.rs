//! Where `break` and `goto` may jump.

use std::collections::HashMap;

use tdop::{Diagnostic, KindSet, TextRange, kind_set, tree};

use crate::{
    SyntaxKind::{self, *},
    SyntaxNode,
    ast::{AstNode, GotoStmt, LabelStmt},
};

const FUNCTIONS: KindSet<SyntaxKind> = kind_set![FUNCTION_STMT, LOCAL_FUNCTION_STMT, FUNCTION_EXPR];
const LOOPS: KindSet<SyntaxKind> =
    kind_set![WHILE_STMT, REPEAT_STMT, NUMERIC_FOR_STMT, GENERIC_FOR_STMT];

#[derive(Clone, Copy)]
struct Label {
    range: TextRange,
    /// The last `local` statement of its block that is in scope at it.
    local: Option<TextRange>,
}

/// The first label of each name, for each block that has been looked at.
#[derive(Default)]
struct Labels(HashMap<SyntaxNode, HashMap<String, Label>>);

pub(super) fn check(root: &SyntaxNode, errors: &mut Vec<Diagnostic>) {
    let mut labels = Labels::default();
    for node in tree::descendants_of_kind(root, kind_set![BREAK_STMT, GOTO_STMT, LABEL_STMT]) {
        errors.extend(match node.kind() {
            BREAK_STMT => check_break(&node),
            GOTO_STMT => GotoStmt::cast(node).and_then(|goto| labels.check_goto(&goto)),
            _ => LabelStmt::cast(node).and_then(|label| labels.check_label(&label)),
        });
    }
}

fn check_break(node: &SyntaxNode) -> Option<Diagnostic> {
    let is_in_loop = in_same_function(node).any(|outer| LOOPS.contains(outer.kind()));
    let message = "this `break` is not in a loop";
    (!is_in_loop).then(|| Diagnostic::error("break-outside-loop", node.text_range(), message))
}

impl Labels {
    fn check_goto(&mut self, goto: &GotoStmt) -> Option<Diagnostic> {
        let name = goto.name()?;
        let Some(label) = self.visible(goto.syntax(), name.text()).next() else {
            let message = format!("no label `{name}` is visible here");
            return Some(Diagnostic::error("undefined-label", goto.range(), message));
        };

        let skipped = label.local.filter(|local| local.start() > goto.range().start())?;
        let message = "this `goto` jumps into the scope of a local variable";
        let error = Diagnostic::error("jump-into-scope", goto.range(), message);
        Some(error.with_label(skipped, "declared here"))
    }

    fn check_label(&mut self, label: &LabelStmt) -> Option<Diagnostic> {
        let name = label.name()?;
        let is_earlier = |other: &Label| other.range.start() < label.range().start();
        let earlier = self.visible(label.syntax(), name.text()).find(is_earlier)?;

        let message = format!("the label `{name}` is already defined");
        let error = Diagnostic::error("duplicate-label", label.range(), message);
        Some(error.with_label(earlier.range, "first defined here"))
    }

    /// The labels called `name` in the blocks around `statement`, from the innermost out.
    fn visible(&mut self, statement: &SyntaxNode, name: &str) -> impl Iterator<Item = Label> {
        let blocks = in_same_function(statement).filter(|it| matches!(it.kind(), BLOCK | CHUNK));
        blocks.filter_map(move |block| {
            self.0.entry(block).or_insert_with_key(labels_of).get(name).copied()
        })
    }
}

fn labels_of(block: &SyntaxNode) -> HashMap<String, Label> {
    // Labels that end a block are outside the scope of its variables, unless `until` follows.
    let last_in_scope = match block.parent() {
        Some(parent) if parent.kind() == REPEAT_STMT => block.last_child(),
        _ => block.children().filter(|it| it.kind() != LABEL_STMT).last(),
    };
    let scope_end = last_in_scope.map_or(0, |last| last.index());

    let mut labels = HashMap::new();
    let mut last_local = None;
    for statement in block.children() {
        let range = statement.text_range();
        let local = last_local.filter(|_| statement.index() <= scope_end);
        if matches!(statement.kind(), LOCAL_STMT | LOCAL_FUNCTION_STMT) {
            last_local = Some(range);
        } else if let Some(name) = LabelStmt::cast(statement).and_then(|it| it.name()) {
            labels.entry(name.text().to_owned()).or_insert(Label { range, local });
        }
    }
    labels
}

/// The ancestors of `node` inside its function.
fn in_same_function(node: &SyntaxNode) -> impl Iterator<Item = SyntaxNode> + use<> {
    node.ancestors().take_while(|outer| !FUNCTIONS.contains(outer.kind()))
}
