//! Generates typed nodes from an [ungrammar](https://docs.rs/ungrammar) file.
//!
//! A rule that only chooses between other rules becomes an [`ast_enum!`](crate::ast_enum), and
//! any other an [`ast_node!`](crate::ast_node). The `///` lines above a rule become its
//! documentation. Kinds are named by convention:
//!
//! | In the grammar | Kind |
//! |---|---|
//! | `BinExpr` | `BIN_EXPR` |
//! | `'if'` | `IF_KW` |
//! | `'#name'`, a token without a fixed spelling | `NAME` |
//! | `'('`, `'+='` | `L_PAREN`, `PLUS_EQ` |
//!
//! An accessor is named by its label, or else by what it holds: `bin_expr`, `bin_exprs` if that
//! repeats, `if_token`. A token that comes again is numbered: `comma_token`, `comma_token_2`. A
//! Rust keyword gets `r#`. The enums are `#[non_exhaustive]`.
//!
//! Commit the code and test that it is fresh; or list `tdop` with this feature under
//! `[build-dependencies]` too, write the code to `OUT_DIR` in `build.rs`, and `include!` it.
//!
//! ```
//! let grammar = "
//!     Expr = Literal | Sum
//!     Literal = '#number'
//!     /// `a + b`
//!     Sum = left:Expr '+' right:Expr
//! ";
//! let code = tdop::codegen::Generator::new("Kind").generate(grammar)?;
//! assert!(code.contains("pub struct Sum: Kind = SUM"));
//! assert!(code.contains("plus_token: token(PLUS)"));
//! # Ok::<(), tdop::codegen::GrammarError>(())
//! ```

mod names;

use std::{
    collections::HashMap,
    error::Error,
    fmt::{self, Write},
};

use ungrammar::{Grammar, Rule};

/// Turns a grammar into Rust source.
#[derive(Debug, Clone)]
pub struct Generator {
    kind_type: String,
    kinds: HashMap<String, String>,
    token_types: HashMap<String, String>,
}

/// Why a grammar could not be used. It prints each problem on a line of its own.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct GrammarError(String);

impl fmt::Display for GrammarError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl Error for GrammarError {}

/// What a field holds: one type of node, or any of some tokens.
#[derive(PartialEq)]
enum Content {
    Node(String),
    Tokens(Vec<String>),
}

struct Field {
    label: Option<String>,
    content: Content,
    /// `Some` if the field repeats.
    separators: Option<Vec<String>>,
}

impl Generator {
    /// A generator for a language whose kinds are the enum `kind_type`, which must be in scope
    /// where the code is placed.
    pub fn new(kind_type: &str) -> Self {
        Generator {
            kind_type: kind_type.to_owned(),
            kinds: HashMap::new(),
            token_types: HashMap::new(),
        }
    }

    /// Names the kind of `token` where the convention does not.
    #[must_use]
    pub fn token_kind(mut self, token: &str, kind: &str) -> Self {
        self.kinds.insert(token.to_owned(), kind.to_owned());
        self
    }

    /// Wraps `token`, wherever an accessor gives it, in the tuple struct `wrapper`.
    #[must_use]
    pub fn token_type(mut self, token: &str, wrapper: &str) -> Self {
        self.token_types.insert(token.to_owned(), wrapper.to_owned());
        self
    }

    /// The Rust source for `grammar`.
    ///
    /// # Errors
    /// If the grammar does not parse, or a rule is not a plain sequence of fields.
    pub fn generate(&self, grammar: &str) -> Result<String, GrammarError> {
        let docs = docs(grammar);
        let grammar: Grammar = grammar.parse().map_err(|error| GrammarError(format!("{error}")))?;
        let mut rules: Vec<_> = grammar.iter().map(|node| &grammar[node]).collect();
        rules.sort_by_key(|data| docs.get(data.name.as_str()).map(|(order, _)| *order));
        let mut out = String::from("// Generated from a grammar file. Do not edit.\n");
        let mut problems = Vec::new();
        for data in rules {
            let name = &data.name;
            out += "\n";
            let lines = docs.get(name.as_str()).map(|(_, lines)| lines).filter(|it| !it.is_empty());
            let doc = match lines {
                Some(lines) => lines.iter().map(|line| format!("    {line}\n")).collect(),
                None => format!("    /// The `{name}` of the grammar.\n"),
            };
            let item = match variants(&grammar, &data.rule) {
                Some(variants) => Ok(self.write_enum(name, &doc, &variants)),
                None => self.write_node(&grammar, name, &doc, &data.rule),
            };
            match item {
                Ok(item) => out += &item,
                Err(reasons) => {
                    problems
                        .extend(reasons.iter().map(|why| format!("in the rule `{name}`: {why}")));
                }
            }
        }

        if problems.is_empty() { Ok(out) } else { Err(GrammarError(problems.join("\n"))) }
    }

    fn write_enum(&self, name: &str, doc: &str, variants: &[&str]) -> String {
        let variants: String = variants.iter().map(|it| format!("        {it},\n")).collect();
        let head = format!("#[non_exhaustive]\n    pub enum {name}: {}", self.kind_type);
        format!("tdop::ast_enum! {{\n{doc}    {head} {{\n{variants}    }}\n}}\n")
    }

    fn write_node(
        &self,
        grammar: &Grammar,
        name: &str,
        doc: &str,
        rule: &Rule,
    ) -> Result<String, Vec<String>> {
        let mut fields = Vec::new();
        collect_fields(grammar, rule, &mut fields);

        let kind = names::snake_case(name).to_uppercase();
        let mut out = format!(
            "tdop::ast_node! {{\n{doc}    pub struct {name}: {} = {kind} {{\n",
            self.kind_type
        );

        let mut taken = Vec::new();
        let mut problems = Vec::new();
        for field in fields {
            match field.and_then(|field| self.write_field(&field, &taken)) {
                Ok((accessor, declaration)) => {
                    let _ = writeln!(out, "        {accessor}: {declaration},");
                    taken.push(accessor);
                }
                Err(problem) => problems.push(problem),
            }
        }

        if problems.is_empty() { Ok(out + "    }\n}\n") } else { Err(problems) }
    }

    /// The name of a field's accessor, and its declaration for `ast_node!`.
    fn write_field(&self, field: &Field, taken: &[String]) -> Result<(String, String), String> {
        let plural = if field.separators.is_some() { "s" } else { "" };
        let (form, default_name, mut arguments) = match &field.content {
            Content::Node(node) => ("node", Some(names::snake_case(node)), node.clone()),
            Content::Tokens(tokens) => {
                let kinds = self.kinds_of(tokens)?;
                let base = kinds.trim_end_matches("_KW").to_lowercase();
                match (tokens.len(), self.token_types.get(&tokens[0])) {
                    (1, Some(wrapper)) => ("token", Some(base), format!("{kinds} as {wrapper}")),
                    (1, None) => ("token", Some(base + "_token"), kinds),
                    _ => ("token", None, kinds),
                }
            }
        };
        if let Some(separators) = field.separators.as_ref().filter(|it| !it.is_empty()) {
            arguments = format!("{arguments}, {}", self.kinds_of(separators)?);
        }
        let name =
            field
                .label
                .clone()
                .or(default_name
                    .map(|name| if plural.is_empty() { name } else { names::plural(name) }));
        let name = name.ok_or("a choice of tokens needs a label")?;
        if ["self", "super", "crate", "syntax", "cast", "range"].contains(&name.as_str()) {
            return Err(format!("a field cannot be named `{name}`; give it another label"));
        }

        let mut accessor = names::identifier(name.clone());
        if field.label.is_none() && matches!(field.content, Content::Tokens(_)) {
            let mut number = 1;
            while taken.contains(&accessor) {
                number += 1;
                accessor = format!("{name}_{number}");
            }
        }
        if taken.contains(&accessor) {
            return Err(format!("two fields are named `{accessor}`; give one a label"));
        }
        Ok((accessor, format!("{form}{plural}({arguments})")))
    }

    fn kinds_of(&self, tokens: &[String]) -> Result<String, String> {
        let kinds = tokens.iter().map(|token| {
            let kind = self.kinds.get(token).cloned().or_else(|| names::token_kind(token));
            kind.ok_or_else(|| format!("the token '{token}' needs a name: use `token_kind`"))
        });
        Ok(kinds.collect::<Result<Vec<_>, _>>()?.join(" | "))
    }
}

/// For each rule, its place in the file and the `///` lines above it.
fn docs(grammar: &str) -> HashMap<&str, (usize, Vec<&str>)> {
    let (mut docs, mut lines) = (HashMap::new(), Vec::new());
    for (order, line) in grammar.lines().map(str::trim).enumerate() {
        if line.starts_with("///") {
            lines.push(line);
        } else if let Some((name, _)) = line.split_once('=') {
            docs.entry(name.trim()).or_insert((order, std::mem::take(&mut lines)));
        }
    }
    docs
}

fn variants<'g>(grammar: &'g Grammar, rule: &Rule) -> Option<Vec<&'g str>> {
    let Rule::Alt(choices) = rule else { return None };
    let name = |choice: &Rule| match choice {
        Rule::Node(node) => Some(grammar[*node].name.as_str()),
        _ => None,
    };
    choices.iter().map(name).collect()
}

/// Adds each field of `rule`, or the reason why a part cannot be one.
fn collect_fields(grammar: &Grammar, rule: &Rule, fields: &mut Vec<Result<Field, String>>) {
    match rule {
        Rule::Labeled { label, rule } => {
            let label = Some(label.clone());
            fields.push(single_field(grammar, rule).map(|field| Field { label, ..field }));
        }
        Rule::Opt(rule) => collect_fields(grammar, rule, fields),
        Rule::Seq(rules) => rules.iter().for_each(|it| collect_fields(grammar, it, fields)),
        Rule::Alt(rules) if content(grammar, rule).is_none() => {
            rules.iter().for_each(|it| collect_fields(grammar, it, fields));
        }
        _ => fields.push(single_field(grammar, rule)),
    }
}

/// A rule as one field: an item, or items with separators, such as `Arg (',' Arg)* ','?`.
fn single_field(grammar: &Grammar, rule: &Rule) -> Result<Field, String> {
    let (mut leaves, mut repeats, mut pending) = (Vec::new(), false, vec![rule]);
    while let Some(rule) = pending.pop() {
        match (content(grammar, rule), rule) {
            (Some(leaf), _) => leaves.push(leaf),
            (_, Rule::Seq(rules)) => pending.extend(rules.iter().rev()),
            (_, Rule::Opt(inner) | Rule::Rep(inner)) => {
                repeats |= matches!(rule, Rule::Rep(_));
                pending.push(inner);
            }
            _ => return Err("a labelled or repeated part must hold one type of node".to_owned()),
        }
    }
    let item = leaves.iter().position(|leaf| matches!(leaf, Content::Node(_))).unwrap_or(0);
    let content = leaves.remove(item);
    let mut separators = Vec::new();
    for leaf in leaves.into_iter().filter(|leaf| *leaf != content) {
        match leaf {
            Content::Tokens(tokens) if repeats => separators.extend(tokens),
            _ => return Err("a labelled or repeated part must hold one type of node".to_owned()),
        }
    }
    separators.sort();
    separators.dedup();
    Ok(Field { label: None, content, separators: repeats.then_some(separators) })
}

fn content(grammar: &Grammar, rule: &Rule) -> Option<Content> {
    let token = |rule: &Rule| match rule {
        Rule::Token(token) => Some(grammar[*token].name.clone()),
        _ => None,
    };
    match rule {
        Rule::Node(node) => Some(Content::Node(grammar[*node].name.clone())),
        Rule::Alt(rules) => rules.iter().map(token).collect::<Option<_>>().map(Content::Tokens),
        _ => token(rule).map(|token| Content::Tokens(vec![token])),
    }
}
