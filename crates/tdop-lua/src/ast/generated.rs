// Generated from a grammar file. Do not edit.

tdop::ast_node! {
    /// A whole file.
    pub struct Chunk: SyntaxKind = CHUNK {
        statements: nodes(Stmt, SEMICOLON),
    }
}

tdop::ast_node! {
    /// A body, with its first and last comments. A body with nothing but whitespace has no node.
    pub struct Block: SyntaxKind = BLOCK {
        statements: nodes(Stmt, SEMICOLON),
    }
}

tdop::ast_enum! {
    /// Any statement. None includes its semicolon.
    #[non_exhaustive]
    pub enum Stmt: SyntaxKind {
        ExprStmt,
        AssignStmt,
        LocalStmt,
        FunctionStmt,
        LocalFunctionStmt,
        DoStmt,
        IfStmt,
        WhileStmt,
        RepeatStmt,
        NumericForStmt,
        GenericForStmt,
        ReturnStmt,
        BreakStmt,
        GotoStmt,
        LabelStmt,
    }
}

tdop::ast_node! {
    /// A call on its own: `f(x)`.
    pub struct ExprStmt: SyntaxKind = EXPR_STMT {
        value: node(Expr),
    }
}

tdop::ast_node! {
    /// `a, b.c = 1, 2`
    pub struct AssignStmt: SyntaxKind = ASSIGN_STMT {
        targets: node(ExprList),
        eq_token: token(EQ),
        values: node(ExprList),
    }
}

tdop::ast_node! {
    /// `local a, b <const> = 1, 2`
    pub struct LocalStmt: SyntaxKind = LOCAL_STMT {
        local_token: token(LOCAL_KW),
        bindings: node(BindingList),
        eq_token: token(EQ),
        values: node(ExprList),
    }
}

tdop::ast_node! {
    /// `function a.b:c() end`
    pub struct FunctionStmt: SyntaxKind = FUNCTION_STMT {
        function_token: token(FUNCTION_KW),
        name: node(FunctionName),
        params: node(ParamList),
        body: node(Block),
        end_token: token(END_KW),
    }
}

tdop::ast_node! {
    /// `local function f() end`
    pub struct LocalFunctionStmt: SyntaxKind = LOCAL_FUNCTION_STMT {
        local_token: token(LOCAL_KW),
        function_token: token(FUNCTION_KW),
        binding: node(Binding),
        params: node(ParamList),
        body: node(Block),
        end_token: token(END_KW),
    }
}

tdop::ast_node! {
    /// `do body end`
    pub struct DoStmt: SyntaxKind = DO_STMT {
        do_token: token(DO_KW),
        body: node(Block),
        end_token: token(END_KW),
    }
}

tdop::ast_node! {
    /// `if condition then body end`
    pub struct IfStmt: SyntaxKind = IF_STMT {
        if_token: token(IF_KW),
        condition: node(Expr),
        then_token: token(THEN_KW),
        body: node(Block),
        elseif_clauses: nodes(ElseifClause),
        else_clause: node(ElseClause),
        end_token: token(END_KW),
    }
}

tdop::ast_node! {
    /// `elseif condition then body`
    pub struct ElseifClause: SyntaxKind = ELSEIF_CLAUSE {
        elseif_token: token(ELSEIF_KW),
        condition: node(Expr),
        then_token: token(THEN_KW),
        body: node(Block),
    }
}

tdop::ast_node! {
    /// `else body`
    pub struct ElseClause: SyntaxKind = ELSE_CLAUSE {
        else_token: token(ELSE_KW),
        body: node(Block),
    }
}

tdop::ast_node! {
    /// `while condition do body end`
    pub struct WhileStmt: SyntaxKind = WHILE_STMT {
        while_token: token(WHILE_KW),
        condition: node(Expr),
        do_token: token(DO_KW),
        body: node(Block),
        end_token: token(END_KW),
    }
}

tdop::ast_node! {
    /// `repeat body until condition`
    pub struct RepeatStmt: SyntaxKind = REPEAT_STMT {
        repeat_token: token(REPEAT_KW),
        body: node(Block),
        until_token: token(UNTIL_KW),
        condition: node(Expr),
    }
}

tdop::ast_node! {
    /// `for i = start, limit, step do body end`
    pub struct NumericForStmt: SyntaxKind = NUMERIC_FOR_STMT {
        for_token: token(FOR_KW),
        binding: node(Binding),
        eq_token: token(EQ),
        start: node(Expr),
        comma_token: token(COMMA),
        limit: node(Expr),
        comma_token_2: token(COMMA),
        step: node(Expr),
        do_token: token(DO_KW),
        body: node(Block),
        end_token: token(END_KW),
    }
}

tdop::ast_node! {
    /// `for k, v in values do body end`
    pub struct GenericForStmt: SyntaxKind = GENERIC_FOR_STMT {
        for_token: token(FOR_KW),
        bindings: node(BindingList),
        in_token: token(IN_KW),
        values: node(ExprList),
        do_token: token(DO_KW),
        body: node(Block),
        end_token: token(END_KW),
    }
}

tdop::ast_node! {
    /// `return a, b`
    pub struct ReturnStmt: SyntaxKind = RETURN_STMT {
        return_token: token(RETURN_KW),
        values: node(ExprList),
    }
}

tdop::ast_node! {
    /// `break`
    pub struct BreakStmt: SyntaxKind = BREAK_STMT {
        break_token: token(BREAK_KW),
    }
}

tdop::ast_node! {
    /// `goto name`
    pub struct GotoStmt: SyntaxKind = GOTO_STMT {
        goto_token: token(GOTO_KW),
        name: token(NAME),
    }
}

tdop::ast_node! {
    /// `::name::`
    pub struct LabelStmt: SyntaxKind = LABEL_STMT {
        colon_colon_token: token(COLON_COLON),
        name: token(NAME),
        colon_colon_token_2: token(COLON_COLON),
    }
}

tdop::ast_node! {
    /// What a function statement assigns to: the `path` `a.b` and the `method` `c` of `a.b:c`.
    pub struct FunctionName: SyntaxKind = FUNCTION_NAME {
        path: node(Expr),
        colon_token: token(COLON),
        method: token(NAME),
    }
}

tdop::ast_node! {
    /// `(a, b, ...)`
    pub struct ParamList: SyntaxKind = PARAM_LIST {
        l_paren_token: token(L_PAREN),
        bindings: nodes(Binding, COMMA),
        vararg: node(VarargParam),
        r_paren_token: token(R_PAREN),
    }
}

tdop::ast_node! {
    /// The `...` among parameters.
    pub struct VarargParam: SyntaxKind = VARARG_PARAM {
        ellipsis_token: token(ELLIPSIS),
    }
}

tdop::ast_node! {
    /// The names after `local` or `for`.
    pub struct BindingList: SyntaxKind = BINDING_LIST {
        bindings: nodes(Binding, COMMA),
    }
}

tdop::ast_node! {
    /// The declaration of a local variable or a parameter: `a`, `b <close>`.
    pub struct Binding: SyntaxKind = BINDING {
        name: token(NAME),
        attribute: node(Attribute),
    }
}

tdop::ast_node! {
    /// `<const>`
    pub struct Attribute: SyntaxKind = ATTRIBUTE {
        lt_token: token(LT),
        name: token(NAME),
        gt_token: token(GT),
    }
}

tdop::ast_node! {
    /// `a, b`
    pub struct ExprList: SyntaxKind = EXPR_LIST {
        exprs: nodes(Expr, COMMA),
    }
}

tdop::ast_node! {
    /// `(a, b)`, or one string or table without parentheses.
    pub struct ArgList: SyntaxKind = ARG_LIST {
        l_paren_token: token(L_PAREN),
        args: nodes(Expr, COMMA),
        r_paren_token: token(R_PAREN),
    }
}

tdop::ast_enum! {
    /// Any expression.
    #[non_exhaustive]
    pub enum Expr: SyntaxKind {
        Literal,
        VarargExpr,
        NameExpr,
        ParenExpr,
        UnaryExpr,
        BinaryExpr,
        FieldExpr,
        IndexExpr,
        CallExpr,
        MethodCallExpr,
        FunctionExpr,
        TableExpr,
    }
}

tdop::ast_node! {
    /// `nil`, `true`, `false`, a number or a string.
    pub struct Literal: SyntaxKind = LITERAL {
        token: token(NIL_KW | TRUE_KW | FALSE_KW | NUMBER | STRING),
    }
}

tdop::ast_node! {
    /// `...`
    pub struct VarargExpr: SyntaxKind = VARARG_EXPR {
        ellipsis_token: token(ELLIPSIS),
    }
}

tdop::ast_node! {
    /// A variable: `a`.
    pub struct NameExpr: SyntaxKind = NAME_EXPR {
        name: token(NAME),
    }
}

tdop::ast_node! {
    /// `(inner)`, which keeps only the first of several values.
    pub struct ParenExpr: SyntaxKind = PAREN_EXPR {
        l_paren_token: token(L_PAREN),
        inner: node(Expr),
        r_paren_token: token(R_PAREN),
    }
}

tdop::ast_node! {
    /// `-a`, `not a`, `#a`, `~a`
    pub struct UnaryExpr: SyntaxKind = UNARY_EXPR {
        op_token: token(MINUS | NOT_KW | HASH | TILDE),
        operand: node(Expr),
    }
}

tdop::ast_node! {
    /// `left + right`
    pub struct BinaryExpr: SyntaxKind = BINARY_EXPR {
        left: node(Expr),
        op_token: token(OR_KW | AND_KW | LT | GT | LT_EQ | GT_EQ | TILDE_EQ | EQ_EQ | PIPE | TILDE | AMP | LT_LT | GT_GT | DOT_DOT | PLUS | MINUS | STAR | SLASH | SLASH_SLASH | PERCENT | CARET),
        right: node(Expr),
    }
}

tdop::ast_node! {
    /// `table.name`
    pub struct FieldExpr: SyntaxKind = FIELD_EXPR {
        table: node(Expr),
        dot_token: token(DOT),
        name: token(NAME),
    }
}

tdop::ast_node! {
    /// `table[key]`
    pub struct IndexExpr: SyntaxKind = INDEX_EXPR {
        table: node(Expr),
        l_bracket_token: token(L_BRACKET),
        key: node(Expr),
        r_bracket_token: token(R_BRACKET),
    }
}

tdop::ast_node! {
    /// `callee(a)`
    pub struct CallExpr: SyntaxKind = CALL_EXPR {
        callee: node(Expr),
        arg_list: node(ArgList),
    }
}

tdop::ast_node! {
    /// `receiver:name(a)`
    pub struct MethodCallExpr: SyntaxKind = METHOD_CALL_EXPR {
        receiver: node(Expr),
        colon_token: token(COLON),
        name: token(NAME),
        arg_list: node(ArgList),
    }
}

tdop::ast_node! {
    /// `function(a) body end`
    pub struct FunctionExpr: SyntaxKind = FUNCTION_EXPR {
        function_token: token(FUNCTION_KW),
        params: node(ParamList),
        body: node(Block),
        end_token: token(END_KW),
    }
}

tdop::ast_node! {
    /// `{ 1, a = 2; [b] = 3 }`
    pub struct TableExpr: SyntaxKind = TABLE_EXPR {
        l_brace_token: token(L_BRACE),
        fields: nodes(Field, COMMA | SEMICOLON),
        r_brace_token: token(R_BRACE),
    }
}

tdop::ast_enum! {
    /// An entry of a table.
    #[non_exhaustive]
    pub enum Field: SyntaxKind {
        PositionalField,
        NamedField,
        KeyedField,
    }
}

tdop::ast_node! {
    /// `value`
    pub struct PositionalField: SyntaxKind = POSITIONAL_FIELD {
        value: node(Expr),
    }
}

tdop::ast_node! {
    /// `name = value`
    pub struct NamedField: SyntaxKind = NAMED_FIELD {
        name: token(NAME),
        eq_token: token(EQ),
        value: node(Expr),
    }
}

tdop::ast_node! {
    /// `[key] = value`
    pub struct KeyedField: SyntaxKind = KEYED_FIELD {
        l_bracket_token: token(L_BRACKET),
        key: node(Expr),
        r_bracket_token: token(R_BRACKET),
        eq_token: token(EQ),
        value: node(Expr),
    }
}

use crate::SyntaxKind;
