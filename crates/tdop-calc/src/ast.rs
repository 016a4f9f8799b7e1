//! The typed tree. A language this small declares it by hand.

use tdop::{ast_enum, ast_node};

use crate::SyntaxKind;

ast_enum! {
    /// Any statement.
    #[non_exhaustive]
    pub enum Statement: SyntaxKind { Declaration, Expr }
}

ast_enum! {
    /// Any expression.
    #[non_exhaustive]
    pub enum Expr: SyntaxKind {
        Literal, Variable, Group, Prefix, Postfix, Binary, Conditional, Assign, Call
    }
}

ast_node! {
    /// A whole text.
    pub struct Program: SyntaxKind = PROGRAM { statements: nodes(Statement, SEMICOLON) }
}

ast_node! {
    /// `infixl 6 <+> = body`
    pub struct Declaration: SyntaxKind = DECLARATION {
        fixity: token(FIXITY), level: token(NUMBER), symbol: token(SYMBOL), body: node(Expr)
    }
}

ast_node! {
    /// `1.5`
    pub struct Literal: SyntaxKind = LITERAL { number: token(NUMBER) }
}

ast_node! {
    /// `x`
    pub struct Variable: SyntaxKind = VARIABLE { name: token(NAME) }
}

ast_node! {
    /// `(inner)`
    pub struct Group: SyntaxKind = GROUP { inner: node(Expr) }
}

ast_node! {
    /// `-operand`
    pub struct Prefix: SyntaxKind = PREFIX { op: token(PLUS | MINUS), operand: node(Expr) }
}

ast_node! {
    /// `operand!`
    pub struct Postfix: SyntaxKind = POSTFIX { operand: node(Expr), op: token(BANG) }
}

ast_node! {
    /// `left + right`
    pub struct Binary: SyntaxKind = BINARY {
        left: node(Expr),
        op: token(
            PLUS | MINUS | STAR | SLASH | SLASH_SLASH | PERCENT | CARET | SYMBOL
                | EQ_EQ | BANG_EQ | LT | LT_EQ | GT | GT_EQ
        ),
        right: node(Expr),
    }
}

ast_node! {
    /// `test ? then : otherwise`
    pub struct Conditional: SyntaxKind = CONDITIONAL {
        test: node(Expr),
        question: token(QUESTION),
        then: node(Expr),
        colon: token(COLON),
        otherwise: node(Expr),
    }
}

ast_node! {
    /// `target = value`
    pub struct Assign: SyntaxKind = ASSIGN { target: node(Expr), eq: token(EQ), value: node(Expr) }
}

ast_node! {
    /// `callee(arguments)`
    pub struct Call: SyntaxKind = CALL {
        callee: node(Expr), l_paren: token(L_PAREN), arguments: nodes(Expr, COMMA)
    }
}
