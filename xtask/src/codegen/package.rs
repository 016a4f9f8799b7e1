//! The node classes of the Python package: their module, its stub, and the table behind them.

use std::fmt::Write;

/// The accessors that are written by hand: class, field, form, type and documentation. A form is a
/// function in the package's `fields/values.rs`; without one, that file has the whole accessor.
#[rustfmt::skip]
const WRITTEN: &[[&str; 5]] = &[
    ["Expr", "context", "variant", r#"Literal["load", "store", "del"]"#, "Whether it is read, assigned to or deleted."],
    ["Expr", "qualified_name", "", "str | None", "What a dotted name means through imports: `os.path.join`, `builtins.len`."],
    ["Expr", "unparenthesized", "certain_node", "Expr", "The expression inside any grouping parentheses."],
    ["NameExpr", "bindings", "", "list[Name]", "Where its variable is given a value."],
    ["NameExpr", "references", "", "list[Name]", "Where its variable is used."],
    ["LiteralExpr", "value", "literal", "Any", "The number, or `True`, `False`, `None` or `...`."],
    ["StringExpr", "kind", "variant", r#"Literal["str", "bytes", "format", "template"]"#, "What it evaluates to."],
    ["StringExpr", "literals", "tokens", "list[Token]", "Its pieces that are no f-strings or t-strings."],
    ["StringExpr", "value", "string_value", "str | bytes | None", "Its value, unless it is an f-string or a t-string."],
    ["FString", "is_template", "plain", "bool", "Whether it is a t-string."],
    ["CallExpr", "args", "nodes", "list[Arg]", "The arguments."],
    ["UnaryExpr", "op", "operator", "str | None", "The operator, such as `-`."],
    ["BinaryExpr", "op", "operator", "str | None", "The operator, such as `+`."],
    ["BoolExpr", "op", "operator", "str | None", "`and` or `or`."],
    ["CompareExpr", "left", "node", "Expr | None", "The first operand."],
    ["CompareExpr", "comparisons", "comparisons", "list[tuple[str, Expr | None]]", "Each operator, with the operand to its right."],
    ["AssignStmt", "targets", "nodes", "list[Expr]", "What stands before each `=`."],
    ["AssignStmt", "value", "node", "Expr | None", "What stands after the last `=`."],
    ["AugAssignStmt", "op", "operator", "str | None", "The operator before the `=`."],
    ["ImportFromStmt", "level", "plain", "int", "The number of leading dots."],
    ["ImportAlias", "bound_name", "name", "Name | None", "The name that it binds."],
    ["DottedName", "id", "text", "str", "The names, joined by dots."],
    ["MatchStmt", "cases", "nodes", "list[CaseClause]", "The cases."],
    ["Module", "docstring", "node", "StringExpr | None", "Its docstring."],
    ["FunctionDef", "docstring", "node", "StringExpr | None", "Its docstring."],
    ["FunctionDef", "params", "nodes", "list[Param]", "The parameters, with the separators `/` and `*`."],
    ["ClassDef", "docstring", "node", "StringExpr | None", "Its docstring."],
    ["ClassDef", "args", "nodes", "list[Arg]", "The bases and the keywords."],
];

const HEADER: &str = "Generated from python.ungram by `cargo xtask codegen`. Do not edit.";

const MODULE_DOC: &str = r#""""A class for each kind of node.

A field is `None` if its child is optional and not there or, in broken code, missing.
""""#;

const IMPORTS: &str = "from ._tokens import Name as Name\nfrom ._tokens import Token as Token\n";

const ERROR_NODE: &str = "Code that the parser has skipped.";

pub(super) struct Class {
    name: String,
    doc: String,
    /// The classes that it stands for, if it is abstract.
    variants: Vec<String>,
    fields: Vec<Field>,
}

struct Field {
    /// As in Rust.
    name: String,
    form: String,
    python_type: String,
    doc: String,
}

/// The classes in `nodes`, which is the generated Rust. Each comes after its bases.
pub(super) fn classes(nodes: &str) -> Vec<Class> {
    let mut rest: Vec<_> = nodes.split("\ntdop::").skip(1).filter_map(Class::read).collect();
    let mut sorted: Vec<Class> = Vec::new();

    while !rest.is_empty() {
        let variants: Vec<_> = rest.iter().flat_map(|it| it.variants.clone()).collect();
        sorted.extend(rest.extract_if(.., |it| !variants.contains(&it.name)));
    }
    sorted
}

impl Class {
    fn read(item: &str) -> Option<Class> {
        let lines = || item.lines().map(str::trim);
        let doc: Vec<_> = lines().filter_map(|it| it.strip_prefix("/// ")).collect();

        let mut lines = lines().skip_while(|it| !it.starts_with("pub "));
        let name = lines.next()?.split([' ', ':']).nth(2)?.to_owned();
        let body = lines.take_while(|it| *it != "}").map(|it| it.trim_end_matches(','));

        let mut class =
            Class { doc: doc.join("\n    "), name, variants: Vec::new(), fields: Vec::new() };
        for line in body {
            match line.split_once(": ") {
                Some((name, declaration)) => class.fields.push(Field::read(name, declaration)?),
                None => class.variants.push(line.to_owned()),
            }
        }

        let written = WRITTEN.iter().filter(|[owner, ..]| *owner == class.name);
        let fields = written.map(|it| it.map(str::to_owned));
        let fields: Vec<_> = fields
            .map(|[_, name, form, python_type, doc]| Field { name, form, python_type, doc })
            .collect();
        class.fields.extend(fields);
        Some(class)
    }

    fn header(&self, all: &[Class]) -> String {
        let bases: Vec<_> =
            all.iter().filter(|it| it.variants.contains(&self.name)).map(|it| &*it.name).collect();
        let bases = if bases.is_empty() { "Node".to_owned() } else { bases.join(", ") };
        format!("class {}({bases}):\n    {}\n", self.name, docstring(&self.doc))
    }
}

impl Field {
    /// `declaration` is as in `ast_node!`: `nodes(Expr, COMMA)`, `token(NAME as Name)`.
    fn read(name: &str, declaration: &str) -> Option<Field> {
        let (form, arguments) = declaration.trim_end_matches(')').split_once('(')?;
        let content = arguments.split(',').next()?;

        let (form, item) = match form {
            "node" | "nodes" => (form.to_owned(), content),
            _ if content.ends_with(" as Name") => (form.replace("token", "name"), "Name"),
            _ => (form.to_owned(), "Token"),
        };
        let python_type =
            if form.ends_with('s') { format!("list[{item}]") } else { format!("{item} | None") };
        Some(Field { name: name.to_owned(), form, python_type, doc: String::new() })
    }

    fn python_name(&self) -> &str {
        if self.name == "class" { "class_" } else { &self.name }
    }
}

fn docstring(text: &str) -> String {
    let ending = if text.contains('\n') { "\n    " } else { "" };
    format!(r#""""{text}{ending}""""#)
}

fn exports(classes: &[Class]) -> String {
    let mut names: Vec<_> =
        classes.iter().map(|it| &*it.name).chain(["ErrorNode", "Name", "Node", "Token"]).collect();
    names.sort_unstable();
    format!(
        "__all__ = [\n{}]\n",
        names.iter().map(|it| format!("    \"{it}\",\n")).collect::<String>()
    )
}

pub(super) fn module(classes: &[Class]) -> String {
    let mut code = format!("# {HEADER}\n{MODULE_DOC}\n\nfrom ._native import Field as _Field\n");
    code += &format!("from ._native import Node as Node\n{IMPORTS}\n{}", exports(classes));

    for class in classes {
        let _ = write!(code, "\n\n{}\n    __slots__ = ()\n", class.header(classes));
        for field in &class.fields {
            let getter = format!(r#"_Field("{}.{}")"#, class.name, field.name);
            let _ = writeln!(
                code,
                r#"    {} = property({getter}, doc="{}")"#,
                field.python_name(),
                field.doc
            );
        }
    }
    code + &format!(
        "\n\nclass ErrorNode(Node):\n    {}\n\n    __slots__ = ()\n",
        docstring(ERROR_NODE)
    )
}

pub(super) fn stub(classes: &[Class]) -> String {
    let mut code = format!("# {HEADER}\n{MODULE_DOC}\n\nfrom typing import Any, Literal\n\n");
    code += &format!("from ._native import Node as Node\n{IMPORTS}\n{}", exports(classes));

    for class in classes {
        let _ = write!(code, "\n{}\n    __slots__ = ()\n", class.header(classes));
        for field in &class.fields {
            let body = match field.doc.as_str() {
                "" => " ...".to_owned(),
                doc => format!("\n        {}", docstring(doc)),
            };
            let _ = writeln!(
                code,
                "    @property\n    def {}(self) -> {}:{body}",
                field.python_name(),
                field.python_type
            );
        }
    }
    code + &format!(
        "\nclass ErrorNode(Node):\n    {}\n\n    __slots__ = ()\n",
        docstring(ERROR_NODE)
    )
}

pub(super) fn table(classes: &[Class]) -> String {
    let mut code = format!(
        "// {HEADER}\n\nuse tdop::{{AstNode, KindSet}};\nuse tdop_python::{{SyntaxKind, ast}};\n\n"
    );

    code += "/// The concrete classes come first.\npub(crate) const CLASSES: &[(&str, &KindSet<SyntaxKind>)] = &[\n";
    let (concrete, others): (Vec<_>, Vec<_>) =
        classes.iter().partition(|it| it.variants.is_empty());
    for Class { name, .. } in concrete.into_iter().chain(others) {
        let _ = writeln!(code, r#"    ("{name}", ast::{name}::KINDS),"#);
    }

    code += "];\n\nsuper::fields! {\n";
    for class in classes {
        let fields = class.fields.iter().filter(|it| !it.form.is_empty());
        let fields: String = fields.map(|it| format!(" {}: {},", it.name, it.form)).collect();
        let _ = writeln!(code, "    {} {{{fields} }}", class.name);
    }
    code + "}\n"
}
