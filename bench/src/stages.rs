//! Where the time of a parse goes, and the floor that rowan sets.

use std::{collections::HashSet, hint::black_box, time::Instant};

use tdop::rowan::{GreenNode, GreenNodeData, GreenToken, NodeOrToken, SyntaxKind};

use crate::{
    corpus::bytes,
    timing::{cold, percentile},
};

const ROUNDS: usize = 9;

pub fn run(texts: &[String]) {
    let parses: Vec<_> = texts.iter().map(|text| tdop_python::parse(text)).collect();
    let mut seen = HashSet::new();
    let recipes: Vec<_> =
        parses.iter().map(|parse| recipe(parse.syntax().green(), &mut seen)).collect();
    let round = |_| {
        let mut times = [0.0; 5];
        cold(|| texts.iter().for_each(|text| time_stages(text, &mut times)));
        times[4] = cold(|| recipes.iter().for_each(|steps| replay(steps)));
        times
    };
    let rounds: Vec<_> = (0..ROUNDS).map(round).collect();
    let medians = [0, 1, 2, 3, 4]
        .map(|stage| percentile(&rounds.iter().map(|it| it[stage]).collect::<Vec<_>>(), 50));
    let total: f64 = medians[..4].iter().sum();
    for (name, seconds) in ["lexer", "parser", "sink", "drop", "floor"].iter().zip(medians) {
        println!(
            "{name}: {:.0}% of the parse, {:.0} MB/s",
            100.0 * seconds / total,
            bytes(texts) / seconds / 1e6
        );
    }
}

fn time_stages(text: &str, times: &mut [f64; 5]) {
    let (mut stage, mut began) = (0, Instant::now());
    let mut lap = || {
        times[stage] += std::mem::replace(&mut began, Instant::now()).elapsed().as_secs_f64();
        stage += 1;
    };
    let parse = tdop_python::__parse_in_stages(text, &mut lap);
    lap();
    drop(parse);
    lap();
}

/// A step in building a tree whose shape, and what it shares, is known already.
enum Step {
    Share(NodeOrToken<GreenNode, GreenToken>),
    Token(SyntaxKind, Box<str>),
    Node(SyntaxKind, usize),
}

fn recipe(node: &GreenNodeData, seen: &mut HashSet<usize>) -> Vec<Step> {
    let mut steps = Vec::new();
    for child in node.children() {
        match child {
            NodeOrToken::Node(it) if seen.insert(std::ptr::from_ref(it).addr()) => {
                steps.extend(recipe(it, seen))
            }
            NodeOrToken::Token(it) if seen.insert(std::ptr::from_ref(it).addr()) => {
                steps.push(Step::Token(it.kind(), it.text().into()))
            }
            _ => steps.push(Step::Share(child.to_owned())),
        }
    }
    steps.push(Step::Node(node.kind(), node.children().len()));
    steps
}

/// Builds and drops the tree with nothing but rowan's own calls.
fn replay(steps: &[Step]) {
    let mut stack = Vec::with_capacity(256);
    for step in steps {
        let element = match step {
            Step::Share(element) => element.clone(),
            Step::Token(kind, text) => GreenToken::new(*kind, text).into(),
            Step::Node(kind, count) => {
                GreenNode::new(*kind, stack.drain(stack.len() - count..)).into()
            }
        };
        stack.push(element);
    }
    black_box(stack);
}
