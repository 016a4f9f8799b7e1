//! Captured code that belongs to the function or the loop around it, and must not get another.

use tdop::AstNode;
use tdop_python::{SyntaxKind::*, SyntaxNode, ast};

use super::effects::is_first_iterable;
use crate::{Match, syntax::COMPREHENSIONS, template::Outline};

/// What stands between some code and the root of a pattern, a template or a capture.
#[derive(Debug, Clone, Copy, PartialEq)]
enum Frame {
    Function,
    Generator,
    Comprehension,
    Loop,
}

/// Code whose meaning depends on a frame.
#[derive(Debug, Clone, Copy)]
enum Bound {
    Await,
    Exit(&'static str),
    Jump(&'static str),
    /// `super()` and `locals()` look at the frame that calls them.
    Introspection(&'static str),
}

/// The holes that a rule puts into other frames.
pub(super) struct Moves {
    moves: Vec<Move>,
    /// Whether the template calls `super()` in the frame of the match, and the pattern does not.
    brings_super: bool,
}

struct Move {
    hole: String,
    /// Innermost first.
    from: Vec<Frame>,
    to: Vec<Frame>,
}

impl Moves {
    pub(super) fn new(pattern: &Outline, template: &Outline) -> Self {
        let frames_of = |place: &tdop_python::SyntaxElement| Some(frames(place.as_node()?, None));

        let moves = template.holes().filter_map(|(_, hole)| {
            let (_, source) = pattern.holes().find(|(_, it)| it.name() == hole.name())?;
            Some(Move {
                hole: hole.name().to_owned(),
                from: frames_of(source.place())?,
                to: frames_of(hole.place())?,
            })
        });
        Moves {
            moves: moves.filter(|it| it.from != it.to).collect(),
            brings_super: calls_super(template) && !calls_super(pattern),
        }
    }

    /// Why `found` cannot be rewritten.
    pub(super) fn objection(&self, found: &Match) -> Option<String> {
        if self.brings_super && !is_directly_in_method(&found.nodes()[0]) {
            return Some("`super()` without arguments works only directly in a method".to_owned());
        }

        self.moves.iter().find_map(|moved| {
            let mut captures = found.captured(&moved.hole).iter().filter_map(|it| it.as_node());
            captures.find_map(|capture| {
                capture.descendants().find_map(|it| moved.objection(&it, capture))
            })
        })
    }
}

impl Move {
    fn objection(&self, node: &SyntaxNode, capture: &SyntaxNode) -> Option<String> {
        let bound = Bound::of(node)?;
        let owners = |frames: &[Frame]| {
            frames.iter().copied().filter(|&it| bound.belongs_to(it)).collect::<Vec<_>>()
        };

        let is_free = owners(&frames(node, Some(capture))).is_empty();
        let from = owners(&self.from);
        let to = owners(&self.to);
        let is_parted = match bound {
            // A rule may well move `await` into a coroutine of its own.
            Bound::Await => {
                (from.first() == Some(&Frame::Generator)) != (to.first() == Some(&Frame::Generator))
            }
            _ => from.len() != to.len(),
        };
        (is_free && is_parted).then(|| bound.explanation())
    }
}

impl Bound {
    fn of(node: &SyntaxNode) -> Option<Self> {
        match node.kind() {
            AWAIT_EXPR => Some(Bound::Await),
            YIELD_EXPR => Some(Bound::Exit("yield")),
            RETURN_STMT => Some(Bound::Exit("return")),
            BREAK_STMT => Some(Bound::Jump("break")),
            CONTINUE_STMT => Some(Bound::Jump("continue")),
            CALL_EXPR => {
                let call = ast::CallExpr::cast(node.clone())?;
                let callee = call
                    .callee()
                    .filter(|_| call.arg_list().is_some_and(|it| it.args().next().is_none()))?;
                ["super", "locals", "vars"]
                    .into_iter()
                    .find(|it| callee.syntax().text() == *it)
                    .map(Bound::Introspection)
            }
            _ => None,
        }
    }

    fn belongs_to(self, frame: Frame) -> bool {
        match self {
            Bound::Await | Bound::Exit(_) => matches!(frame, Frame::Function | Frame::Generator),
            Bound::Jump(_) => matches!(frame, Frame::Function | Frame::Loop),
            Bound::Introspection(_) => frame != Frame::Loop,
        }
    }

    fn explanation(self) -> String {
        match self {
            Bound::Await => "its `await` decides whether the generator is an async one".to_owned(),
            Bound::Exit(word) => format!("its `{word}` would belong to another function"),
            Bound::Jump(word) => format!("its `{word}` would belong to another loop"),
            Bound::Introspection(name) => format!("its `{name}()` would look at another scope"),
        }
    }
}

fn calls_super(outline: &Outline) -> bool {
    let mut calls = outline
        .file
        .root
        .descendants()
        .filter(|it| matches!(Bound::of(it), Some(Bound::Introspection("super"))));
    calls.any(|it| frames(&it, None).iter().all(|frame| *frame == Frame::Loop))
}

fn is_directly_in_method(node: &SyntaxNode) -> bool {
    let frame = frames(node, None).into_iter().find(|it| *it != Frame::Loop);
    let definitions = node
        .ancestors()
        .skip(1)
        .filter(|it| matches!(it.kind(), FUNCTION_DEF | LAMBDA_EXPR | CLASS_DEF));
    let kinds: Vec<_> = definitions.take(2).map(|it| it.kind()).collect();
    frame == Some(Frame::Function) && kinds == [FUNCTION_DEF, CLASS_DEF]
}

/// The frames around `node`, innermost first, up to and with `root`.
fn frames(node: &SyntaxNode, root: Option<&SyntaxNode>) -> Vec<Frame> {
    let frame_of = |child: SyntaxNode| {
        let parent = child.parent()?;
        let is_last = child.next_sibling().is_none();
        match parent.kind() {
            FUNCTION_DEF | LAMBDA_EXPR => is_last.then_some(Frame::Function),
            FOR_STMT | WHILE_STMT => (child.kind() == BLOCK).then_some(Frame::Loop),
            kind if !COMPREHENSIONS.contains(kind) || is_first_iterable(node, &parent) => None,
            GENERATOR_EXPR => Some(Frame::Generator),
            _ => Some(Frame::Comprehension),
        }
    };
    node.ancestors().take_while(|it| Some(it) != root).filter_map(frame_of).collect()
}
