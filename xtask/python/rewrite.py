"""Makes the changes of xtask's rewrite rules on the AST, and compares the results."""

from __future__ import annotations

import ast
import io
import tokenize
from collections import Counter
from typing import Any


def expression(template: str, **holes: ast.expr) -> Any:
    class Fill(ast.NodeTransformer):
        def visit_Name(self, node: ast.Name) -> ast.expr:
            return holes.get(node.id, node)

    return Fill().visit(ast.parse(template, mode="eval").body)


def plain_arguments(node: ast.AST, callee: str, count: int) -> list[ast.expr]:
    """The arguments of a call of `callee` with `count` plain positional ones, or none."""
    if not isinstance(node, ast.Call) or node.keywords or len(node.args) != count:
        return []
    starred = any(isinstance(argument, ast.Starred) for argument in node.args)
    return [] if starred or ast.dump(node.func) != ast.dump(expression(callee)) else node.args


def changed(rule: str, node: Any) -> Any:
    if rule == "size" and (args := plain_arguments(node, "len", 1)):
        return expression("X.size", X=args[0])
    if rule == "member" and (args := plain_arguments(node, "isinstance", 2)):
        return expression("A in B", A=args[0], B=args[1])
    if rule == "choice" and (args := plain_arguments(node, "max", 2)):
        return expression("A if A > B else B", A=args[0], B=args[1])
    if rule == "add" and isinstance(node, ast.BinOp) and isinstance(node.op, ast.Add):
        return expression("add(B, A)", A=node.left, B=node.right)
    if rule == "log" and isinstance(node, ast.Call) and getattr(node.func, "id", "") == "print":
        return ast.Call(expression("log.info"), [expression("0"), *node.args], node.keywords)
    is_statement = rule == "assertion" and isinstance(node, ast.Expr)
    if is_statement and (args := plain_arguments(node.value, "self.assertIs", 2)):
        test = expression("found is B", B=args[1])
        return [ast.Assign([ast.Name("found", ast.Store())], args[0]), ast.Assert(test)]
    return node


def comments(text: str) -> Counter[str]:
    tokens = tokenize.generate_tokens(io.StringIO(text, newline=None).readline)
    return Counter(token.string for token in tokens if token.type == tokenize.COMMENT)


def check(source: bytes, claim: dict[str, Any]) -> str | None:
    left = {(*start, *end) for start, end in claim["left"]}

    class Change(ast.NodeTransformer):
        def visit(self, node: ast.AST) -> Any:
            self.generic_visit(node)
            names = ("lineno", "col_offset", "end_lineno", "end_col_offset")
            is_left = tuple(getattr(node, name, 0) for name in names) in left
            return node if is_left else changed(claim["rule"], node)

    expected, text = Change().visit(ast.parse(source)), claim["text"].lstrip("\ufeff")
    try:
        actual = ast.parse(text)
    except SyntaxError as error:
        return f"{claim['rule']}: the result does not parse: {error}"
    if ast.dump(actual) != ast.dump(expected):
        pairs = zip(ast.walk(actual), ast.walk(expected))
        lines = (getattr(a, "lineno", "?") for a, b in pairs if type(a) is not type(b))
        return f"{claim['rule']}: the AST differs, near line {next(lines, '?')} of the result"
    encoding, _ = tokenize.detect_encoding(io.BytesIO(source).readline)
    lost = comments(source.decode(encoding)) - comments(text)
    return f"{claim['rule']}: lost the comments {list(lost)}" if lost else None
