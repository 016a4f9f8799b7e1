// Generated from a grammar file. Do not edit.

tdop::ast_node! {
    /// A whole file.
    pub struct Module: SyntaxKind = MODULE {
        /// The statements.
        statements: nodes(Stmt, SEMICOLON),
    }
}

tdop::ast_node! {
    /// The body of a compound statement, indented or on the line of its header. It includes the
    /// comments that are indented as its statements are.
    pub struct Block: SyntaxKind = BLOCK {
        /// The statements.
        statements: nodes(Stmt, SEMICOLON),
    }
}

tdop::ast_enum! {
    /// Any statement.
    #[non_exhaustive]
    pub enum Stmt: SyntaxKind {
        ExprStmt,
        AssignStmt,
        AugAssignStmt,
        AnnAssignStmt,
        TypeAliasStmt,
        ReturnStmt,
        DelStmt,
        PassStmt,
        BreakStmt,
        ContinueStmt,
        RaiseStmt,
        AssertStmt,
        GlobalStmt,
        NonlocalStmt,
        ImportStmt,
        ImportFromStmt,
        IfStmt,
        WhileStmt,
        ForStmt,
        TryStmt,
        WithStmt,
        MatchStmt,
        FunctionDef,
        ClassDef,
        ErrorStmt,
    }
}

tdop::ast_node! {
    /// An expression on its own: `f(x)`.
    pub struct ExprStmt: SyntaxKind = EXPR_STMT {
        /// The value.
        value: node(Expr),
    }
}

tdop::ast_node! {
    /// `a = b = value`
    pub struct AssignStmt: SyntaxKind = ASSIGN_STMT {
        /// The operands.
        operands: nodes(Expr, EQ),
    }
}

tdop::ast_node! {
    /// `target += value`
    pub struct AugAssignStmt: SyntaxKind = AUG_ASSIGN_STMT {
        /// The target.
        target: node(Expr),
        /// The token `+=` or `-=` or `*=` or `**=` or `/=` or `//=` or `%=` or `@=` or `&=` or `|=` or `^=` or `<<=` or `>>=`.
        op_token: token(PLUS_EQ | MINUS_EQ | STAR_EQ | STAR_STAR_EQ | SLASH_EQ | SLASH_SLASH_EQ | PERCENT_EQ | AT_EQ | AMP_EQ | PIPE_EQ | CARET_EQ | LT_LT_EQ | GT_GT_EQ),
        /// The value.
        value: node(Expr),
    }
}

tdop::ast_node! {
    /// `target: annotation = value`
    pub struct AnnAssignStmt: SyntaxKind = ANN_ASSIGN_STMT {
        /// The target.
        target: node(Expr),
        /// The token `:`.
        colon_token: token(COLON),
        /// The annotation.
        annotation: node(Expr),
        /// The token `=`.
        eq_token: token(EQ),
        /// The value.
        value: node(Expr),
    }
}

tdop::ast_node! {
    /// `type Name[T] = value`
    pub struct TypeAliasStmt: SyntaxKind = TYPE_ALIAS_STMT {
        /// The token `type`.
        type_token: token(TYPE_KW),
        /// The name.
        name: token(NAME as Name),
        /// The type params.
        type_params: node(TypeParamList),
        /// The token `=`.
        eq_token: token(EQ),
        /// The value.
        value: node(Expr),
    }
}

tdop::ast_node! {
    /// `return value`
    pub struct ReturnStmt: SyntaxKind = RETURN_STMT {
        /// The token `return`.
        return_token: token(RETURN_KW),
        /// The value.
        value: node(Expr),
    }
}

tdop::ast_node! {
    /// `del a, b`
    pub struct DelStmt: SyntaxKind = DEL_STMT {
        /// The token `del`.
        del_token: token(DEL_KW),
        /// The targets.
        targets: nodes(Expr, COMMA),
    }
}

tdop::ast_node! {
    /// `pass`
    pub struct PassStmt: SyntaxKind = PASS_STMT {
        /// The token `pass`.
        pass_token: token(PASS_KW),
    }
}

tdop::ast_node! {
    /// `break`
    pub struct BreakStmt: SyntaxKind = BREAK_STMT {
        /// The token `break`.
        break_token: token(BREAK_KW),
    }
}

tdop::ast_node! {
    /// `continue`
    pub struct ContinueStmt: SyntaxKind = CONTINUE_STMT {
        /// The token `continue`.
        continue_token: token(CONTINUE_KW),
    }
}

tdop::ast_node! {
    /// `raise exception from cause`
    pub struct RaiseStmt: SyntaxKind = RAISE_STMT {
        /// The token `raise`.
        raise_token: token(RAISE_KW),
        /// The exception.
        exception: node(Expr),
        /// The token `from`.
        from_token: token(FROM_KW),
        /// The cause.
        cause: node(Expr),
    }
}

tdop::ast_node! {
    /// `assert test, message`
    pub struct AssertStmt: SyntaxKind = ASSERT_STMT {
        /// The token `assert`.
        assert_token: token(ASSERT_KW),
        /// The test.
        test: node(Expr),
        /// The token `,`.
        comma_token: token(COMMA),
        /// The message.
        message: node(Expr),
    }
}

tdop::ast_node! {
    /// `global a, b`
    pub struct GlobalStmt: SyntaxKind = GLOBAL_STMT {
        /// The token `global`.
        global_token: token(GLOBAL_KW),
        /// The names.
        names: tokens(NAME as Name, COMMA),
    }
}

tdop::ast_node! {
    /// `nonlocal a, b`
    pub struct NonlocalStmt: SyntaxKind = NONLOCAL_STMT {
        /// The token `nonlocal`.
        nonlocal_token: token(NONLOCAL_KW),
        /// The names.
        names: tokens(NAME as Name, COMMA),
    }
}

tdop::ast_node! {
    /// `import a.b as c, d`
    pub struct ImportStmt: SyntaxKind = IMPORT_STMT {
        /// The token `lazy`.
        lazy_token: token(LAZY_KW),
        /// The token `import`.
        import_token: token(IMPORT_KW),
        /// The aliases.
        aliases: nodes(ImportAlias, COMMA),
    }
}

tdop::ast_node! {
    /// `from ..module import a as b, c`
    pub struct ImportFromStmt: SyntaxKind = IMPORT_FROM_STMT {
        /// The token `lazy`.
        lazy_token: token(LAZY_KW),
        /// The token `from`.
        from_token: token(FROM_KW),
        /// The token `.` or `...`.
        dots: tokens(DOT | ELLIPSIS),
        /// The module.
        module: node(DottedName),
        /// The token `import`.
        import_token: token(IMPORT_KW),
        /// The token `*`.
        star_token: token(STAR),
        /// The token `(`.
        l_paren_token: token(L_PAREN),
        /// The aliases.
        aliases: nodes(ImportAlias, COMMA),
        /// The token `)`.
        r_paren_token: token(R_PAREN),
    }
}

tdop::ast_node! {
    /// `path as alias` in an import.
    pub struct ImportAlias: SyntaxKind = IMPORT_ALIAS {
        /// The path.
        path: node(DottedName),
        /// The token `as`.
        as_token: token(AS_KW),
        /// The alias.
        alias: token(NAME as Name),
    }
}

tdop::ast_node! {
    /// `a.b.c` in an import.
    pub struct DottedName: SyntaxKind = DOTTED_NAME {
        /// The names.
        names: tokens(NAME as Name, DOT),
    }
}

tdop::ast_node! {
    /// `if test: body`, with all its clauses side by side.
    pub struct IfStmt: SyntaxKind = IF_STMT {
        /// The token `if`.
        if_token: token(IF_KW),
        /// The test.
        test: node(Expr),
        /// The token `:`.
        colon_token: token(COLON),
        /// The body.
        body: node(Block),
        /// The elif clauses.
        elif_clauses: nodes(ElifClause),
        /// The else clause.
        else_clause: node(ElseClause),
    }
}

tdop::ast_node! {
    /// `elif test: body`
    pub struct ElifClause: SyntaxKind = ELIF_CLAUSE {
        /// The token `elif`.
        elif_token: token(ELIF_KW),
        /// The test.
        test: node(Expr),
        /// The token `:`.
        colon_token: token(COLON),
        /// The body.
        body: node(Block),
    }
}

tdop::ast_node! {
    /// `else: body`
    pub struct ElseClause: SyntaxKind = ELSE_CLAUSE {
        /// The token `else`.
        else_token: token(ELSE_KW),
        /// The token `:`.
        colon_token: token(COLON),
        /// The body.
        body: node(Block),
    }
}

tdop::ast_node! {
    /// `while test: body`
    pub struct WhileStmt: SyntaxKind = WHILE_STMT {
        /// The token `while`.
        while_token: token(WHILE_KW),
        /// The test.
        test: node(Expr),
        /// The token `:`.
        colon_token: token(COLON),
        /// The body.
        body: node(Block),
        /// The else clause.
        else_clause: node(ElseClause),
    }
}

tdop::ast_node! {
    /// `for target in iterable: body`
    pub struct ForStmt: SyntaxKind = FOR_STMT {
        /// The token `async`.
        async_token: token(ASYNC_KW),
        /// The token `for`.
        for_token: token(FOR_KW),
        /// The target.
        target: node(Expr),
        /// The token `in`.
        in_token: token(IN_KW),
        /// The iterable.
        iterable: node(Expr),
        /// The token `:`.
        colon_token: token(COLON),
        /// The body.
        body: node(Block),
        /// The else clause.
        else_clause: node(ElseClause),
    }
}

tdop::ast_node! {
    /// `try: body`, with its clauses.
    pub struct TryStmt: SyntaxKind = TRY_STMT {
        /// The token `try`.
        try_token: token(TRY_KW),
        /// The token `:`.
        colon_token: token(COLON),
        /// The body.
        body: node(Block),
        /// The except clauses.
        except_clauses: nodes(ExceptClause),
        /// The else clause.
        else_clause: node(ElseClause),
        /// The finally clause.
        finally_clause: node(FinallyClause),
    }
}

tdop::ast_node! {
    /// `except exception as name: body`
    pub struct ExceptClause: SyntaxKind = EXCEPT_CLAUSE {
        /// The token `except`.
        except_token: token(EXCEPT_KW),
        /// The token `*`.
        star_token: token(STAR),
        /// The exception.
        exception: node(Expr),
        /// The token `as`.
        as_token: token(AS_KW),
        /// The name.
        name: token(NAME as Name),
        /// The token `:`.
        colon_token: token(COLON),
        /// The body.
        body: node(Block),
    }
}

tdop::ast_node! {
    /// `finally: body`
    pub struct FinallyClause: SyntaxKind = FINALLY_CLAUSE {
        /// The token `finally`.
        finally_token: token(FINALLY_KW),
        /// The token `:`.
        colon_token: token(COLON),
        /// The body.
        body: node(Block),
    }
}

tdop::ast_node! {
    /// `with a as b, c: body`
    pub struct WithStmt: SyntaxKind = WITH_STMT {
        /// The token `async`.
        async_token: token(ASYNC_KW),
        /// The token `with`.
        with_token: token(WITH_KW),
        /// The token `(`.
        l_paren_token: token(L_PAREN),
        /// The items.
        items: nodes(WithItem, COMMA),
        /// The token `)`.
        r_paren_token: token(R_PAREN),
        /// The token `:`.
        colon_token: token(COLON),
        /// The body.
        body: node(Block),
    }
}

tdop::ast_node! {
    /// `context as target`
    pub struct WithItem: SyntaxKind = WITH_ITEM {
        /// The context.
        context: node(Expr),
        /// The token `as`.
        as_token: token(AS_KW),
        /// The target.
        target: node(Expr),
    }
}

tdop::ast_node! {
    /// `match subject:` and its cases.
    pub struct MatchStmt: SyntaxKind = MATCH_STMT {
        /// The token `match`.
        match_token: token(MATCH_KW),
        /// The subject.
        subject: node(Expr),
        /// The token `:`.
        colon_token: token(COLON),
        /// The body.
        body: node(CaseBlock),
    }
}

tdop::ast_node! {
    /// The indented cases of a `match`.
    pub struct CaseBlock: SyntaxKind = CASE_BLOCK {
        /// The cases.
        cases: nodes(CaseClause),
    }
}

tdop::ast_node! {
    /// `case pattern if guard: body`
    pub struct CaseClause: SyntaxKind = CASE_CLAUSE {
        /// The token `case`.
        case_token: token(CASE_KW),
        /// The pattern.
        pattern: node(Pattern),
        /// The token `if`.
        if_token: token(IF_KW),
        /// The guard.
        guard: node(Expr),
        /// The token `:`.
        colon_token: token(COLON),
        /// The body.
        body: node(Block),
    }
}

tdop::ast_node! {
    /// `def name[T](params) -> returns: body`, with its decorators.
    pub struct FunctionDef: SyntaxKind = FUNCTION_DEF {
        /// The decorators.
        decorators: nodes(Decorator),
        /// The token `async`.
        async_token: token(ASYNC_KW),
        /// The token `def`.
        def_token: token(DEF_KW),
        /// The name.
        name: token(NAME as Name),
        /// The type params.
        type_params: node(TypeParamList),
        /// The param list.
        param_list: node(ParamList),
        /// The token `->`.
        arrow_token: token(ARROW),
        /// The returns.
        returns: node(Expr),
        /// The token `:`.
        colon_token: token(COLON),
        /// The body.
        body: node(Block),
    }
}

tdop::ast_node! {
    /// `class Name[T](arguments): body`, with its decorators.
    pub struct ClassDef: SyntaxKind = CLASS_DEF {
        /// The decorators.
        decorators: nodes(Decorator),
        /// The token `class`.
        class_token: token(CLASS_KW),
        /// The name.
        name: token(NAME as Name),
        /// The type params.
        type_params: node(TypeParamList),
        /// The arg list.
        arg_list: node(ArgList),
        /// The token `:`.
        colon_token: token(COLON),
        /// The body.
        body: node(Block),
    }
}

tdop::ast_node! {
    /// `@value`
    pub struct Decorator: SyntaxKind = DECORATOR {
        /// The token `@`.
        at_token: token(AT),
        /// The value.
        value: node(Expr),
    }
}

tdop::ast_node! {
    /// The parameters of a function, in parentheses, or of a lambda, without.
    pub struct ParamList: SyntaxKind = PARAM_LIST {
        /// The token `(`.
        l_paren_token: token(L_PAREN),
        /// The params.
        params: nodes(Param, COMMA),
        /// The token `)`.
        r_paren_token: token(R_PAREN),
    }
}

tdop::ast_node! {
    /// `*name: annotation = default`, or one of the separators `/` and `*`, which have no name.
    pub struct Param: SyntaxKind = PARAM {
        /// The token `*` or `**` or `/`.
        prefix_token: token(STAR | STAR_STAR | SLASH),
        /// The name.
        name: token(NAME as Name),
        /// The token `:`.
        colon_token: token(COLON),
        /// The annotation.
        annotation: node(Expr),
        /// The token `=`.
        eq_token: token(EQ),
        /// The default.
        default: node(Expr),
    }
}

tdop::ast_node! {
    /// `[T, *Ts, **P]`
    pub struct TypeParamList: SyntaxKind = TYPE_PARAM_LIST {
        /// The token `[`.
        l_bracket_token: token(L_BRACKET),
        /// The params.
        params: nodes(TypeParam, COMMA),
        /// The token `]`.
        r_bracket_token: token(R_BRACKET),
    }
}

tdop::ast_node! {
    /// `T: bound = default`
    pub struct TypeParam: SyntaxKind = TYPE_PARAM {
        /// The token `*` or `**`.
        prefix_token: token(STAR | STAR_STAR),
        /// The name.
        name: token(NAME as Name),
        /// The token `:`.
        colon_token: token(COLON),
        /// The bound.
        bound: node(Expr),
        /// The token `=`.
        eq_token: token(EQ),
        /// The default.
        default: node(Expr),
    }
}

tdop::ast_node! {
    /// Lines that make no statement: a damaged header with its body, a block that should not be
    /// indented, a clause with nothing to belong to. What could be parsed is among its descendants.
    pub struct ErrorStmt: SyntaxKind = ERROR_STMT {
        /// The body.
        body: node(Block),
    }
}

tdop::ast_enum! {
    /// Any expression.
    #[non_exhaustive]
    pub enum Expr: SyntaxKind {
        NameExpr,
        LiteralExpr,
        StringExpr,
        ParenExpr,
        TupleExpr,
        ListExpr,
        SetExpr,
        DictExpr,
        ListCompExpr,
        SetCompExpr,
        DictCompExpr,
        GeneratorExpr,
        AttributeExpr,
        CallExpr,
        SubscriptExpr,
        SliceExpr,
        StarredExpr,
        UnaryExpr,
        BinaryExpr,
        BoolExpr,
        CompareExpr,
        IfExpr,
        LambdaExpr,
        NamedExpr,
        AwaitExpr,
        YieldExpr,
    }
}

tdop::ast_node! {
    /// A variable.
    pub struct NameExpr: SyntaxKind = NAME_EXPR {
        /// The name.
        name: token(NAME as Name),
    }
}

tdop::ast_node! {
    /// A number, `True`, `False`, `None` or `...`.
    pub struct LiteralExpr: SyntaxKind = LITERAL_EXPR {
        /// The token `int` or `float` or `imaginary` or `True` or `False` or `None` or `...`.
        token: token(INT | FLOAT | IMAGINARY | TRUE_KW | FALSE_KW | NONE_KW | ELLIPSIS),
    }
}

tdop::ast_node! {
    /// One or more adjacent strings, bytes literals, f-strings or t-strings.
    pub struct StringExpr: SyntaxKind = STRING_EXPR {
        /// The f strings.
        f_strings: nodes(FString, BYTES | STRING),
    }
}

tdop::ast_node! {
    /// One f-string or t-string.
    pub struct FString: SyntaxKind = F_STRING {
        /// The token `f_string_start` or `t_string_start`.
        start_token: token(F_STRING_START | T_STRING_START),
        /// The interpolations.
        interpolations: nodes(Interpolation, F_STRING_TEXT),
        /// The end token.
        end_token: token(F_STRING_END),
    }
}

tdop::ast_node! {
    /// `{value=!r:spec}` in an f-string or t-string.
    pub struct Interpolation: SyntaxKind = INTERPOLATION {
        /// The token `{`.
        l_brace_token: token(L_BRACE),
        /// The value.
        value: node(Expr),
        /// The token `=`.
        eq_token: token(EQ),
        /// The token `!`.
        bang_token: token(BANG),
        /// The conversion.
        conversion: token(NAME as Name),
        /// The format spec.
        format_spec: node(FormatSpec),
        /// The token `}`.
        r_brace_token: token(R_BRACE),
    }
}

tdop::ast_node! {
    /// `:>{width}` in an interpolation.
    pub struct FormatSpec: SyntaxKind = FORMAT_SPEC {
        /// The token `:`.
        colon_token: token(COLON),
        /// The interpolations.
        interpolations: nodes(Interpolation, F_STRING_TEXT),
    }
}

tdop::ast_node! {
    /// `(value)`
    pub struct ParenExpr: SyntaxKind = PAREN_EXPR {
        /// The token `(`.
        l_paren_token: token(L_PAREN),
        /// The value.
        value: node(Expr),
        /// The token `)`.
        r_paren_token: token(R_PAREN),
    }
}

tdop::ast_node! {
    /// `a, b`, with its parentheses if it has any.
    pub struct TupleExpr: SyntaxKind = TUPLE_EXPR {
        /// The token `(`.
        l_paren_token: token(L_PAREN),
        /// The elements.
        elements: nodes(Expr, COMMA),
        /// The token `)`.
        r_paren_token: token(R_PAREN),
    }
}

tdop::ast_node! {
    /// `[a, b]`
    pub struct ListExpr: SyntaxKind = LIST_EXPR {
        /// The token `[`.
        l_bracket_token: token(L_BRACKET),
        /// The elements.
        elements: nodes(Expr, COMMA),
        /// The token `]`.
        r_bracket_token: token(R_BRACKET),
    }
}

tdop::ast_node! {
    /// `{a, b}`
    pub struct SetExpr: SyntaxKind = SET_EXPR {
        /// The token `{`.
        l_brace_token: token(L_BRACE),
        /// The elements.
        elements: nodes(Expr, COMMA),
        /// The token `}`.
        r_brace_token: token(R_BRACE),
    }
}

tdop::ast_node! {
    /// `{key: value, **rest}`
    pub struct DictExpr: SyntaxKind = DICT_EXPR {
        /// The token `{`.
        l_brace_token: token(L_BRACE),
        /// The items.
        items: nodes(DictItem, COMMA),
        /// The token `}`.
        r_brace_token: token(R_BRACE),
    }
}

tdop::ast_enum! {
    /// An item of a dictionary.
    #[non_exhaustive]
    pub enum DictItem: SyntaxKind {
        KeyValue,
        DoubleStarred,
    }
}

tdop::ast_node! {
    /// `key: value`
    pub struct KeyValue: SyntaxKind = KEY_VALUE {
        /// The key.
        key: node(Expr),
        /// The token `:`.
        colon_token: token(COLON),
        /// The value.
        value: node(Expr),
    }
}

tdop::ast_node! {
    /// `**value`, in a dictionary or a call.
    pub struct DoubleStarred: SyntaxKind = DOUBLE_STARRED {
        /// The token `**`.
        star_star_token: token(STAR_STAR),
        /// The value.
        value: node(Expr),
    }
}

tdop::ast_node! {
    /// `[element for x in y]`
    pub struct ListCompExpr: SyntaxKind = LIST_COMP_EXPR {
        /// The token `[`.
        l_bracket_token: token(L_BRACKET),
        /// The element.
        element: node(Expr),
        /// The for clauses.
        for_clauses: nodes(ForClause),
        /// The token `]`.
        r_bracket_token: token(R_BRACKET),
    }
}

tdop::ast_node! {
    /// `{element for x in y}`
    pub struct SetCompExpr: SyntaxKind = SET_COMP_EXPR {
        /// The token `{`.
        l_brace_token: token(L_BRACE),
        /// The element.
        element: node(Expr),
        /// The for clauses.
        for_clauses: nodes(ForClause),
        /// The token `}`.
        r_brace_token: token(R_BRACE),
    }
}

tdop::ast_node! {
    /// `{key: value for x in y}`
    pub struct DictCompExpr: SyntaxKind = DICT_COMP_EXPR {
        /// The token `{`.
        l_brace_token: token(L_BRACE),
        /// The item.
        item: node(DictItem),
        /// The for clauses.
        for_clauses: nodes(ForClause),
        /// The token `}`.
        r_brace_token: token(R_BRACE),
    }
}

tdop::ast_node! {
    /// `(element for x in y)`. As the only argument of a call it has no parentheses of its own.
    pub struct GeneratorExpr: SyntaxKind = GENERATOR_EXPR {
        /// The token `(`.
        l_paren_token: token(L_PAREN),
        /// The element.
        element: node(Expr),
        /// The for clauses.
        for_clauses: nodes(ForClause),
        /// The token `)`.
        r_paren_token: token(R_PAREN),
    }
}

tdop::ast_node! {
    /// `for target in iterable` in a comprehension, with the conditions after it.
    pub struct ForClause: SyntaxKind = FOR_CLAUSE {
        /// The token `async`.
        async_token: token(ASYNC_KW),
        /// The token `for`.
        for_token: token(FOR_KW),
        /// The target.
        target: node(Expr),
        /// The token `in`.
        in_token: token(IN_KW),
        /// The iterable.
        iterable: node(Expr),
        /// The if clauses.
        if_clauses: nodes(IfClause),
    }
}

tdop::ast_node! {
    /// `if test` in a comprehension.
    pub struct IfClause: SyntaxKind = IF_CLAUSE {
        /// The token `if`.
        if_token: token(IF_KW),
        /// The test.
        test: node(Expr),
    }
}

tdop::ast_node! {
    /// `value.name`
    pub struct AttributeExpr: SyntaxKind = ATTRIBUTE_EXPR {
        /// The value.
        value: node(Expr),
        /// The token `.`.
        dot_token: token(DOT),
        /// The name.
        name: token(NAME as Name),
    }
}

tdop::ast_node! {
    /// `callee(arguments)`
    pub struct CallExpr: SyntaxKind = CALL_EXPR {
        /// The callee.
        callee: node(Expr),
        /// The arg list.
        arg_list: node(ArgList),
    }
}

tdop::ast_node! {
    /// The arguments of a call or a class, with their parentheses.
    pub struct ArgList: SyntaxKind = ARG_LIST {
        /// The token `(`.
        l_paren_token: token(L_PAREN),
        /// The args.
        args: nodes(Arg, COMMA),
        /// The token `)`.
        r_paren_token: token(R_PAREN),
    }
}

tdop::ast_enum! {
    /// An argument. `*a` is an expression.
    #[non_exhaustive]
    pub enum Arg: SyntaxKind {
        Expr,
        KeywordArg,
        DoubleStarred,
    }
}

tdop::ast_node! {
    /// `name=value`
    pub struct KeywordArg: SyntaxKind = KEYWORD_ARG {
        /// The name.
        name: token(NAME as Name),
        /// The token `=`.
        eq_token: token(EQ),
        /// The value.
        value: node(Expr),
    }
}

tdop::ast_node! {
    /// `value[index]`
    pub struct SubscriptExpr: SyntaxKind = SUBSCRIPT_EXPR {
        /// The value.
        value: node(Expr),
        /// The token `[`.
        l_bracket_token: token(L_BRACKET),
        /// The index.
        index: node(Expr),
        /// The token `]`.
        r_bracket_token: token(R_BRACKET),
    }
}

tdop::ast_node! {
    /// `lower:upper:step`
    pub struct SliceExpr: SyntaxKind = SLICE_EXPR {
        /// The lower.
        lower: node(Expr),
        /// The token `:`.
        colon_token: token(COLON),
        /// The upper.
        upper: node(Expr),
        /// The token `:`.
        second_colon_token: token(COLON),
        /// The step.
        step: node(Expr),
    }
}

tdop::ast_node! {
    /// `*value`
    pub struct StarredExpr: SyntaxKind = STARRED_EXPR {
        /// The token `*`.
        star_token: token(STAR),
        /// The value.
        value: node(Expr),
    }
}

tdop::ast_node! {
    /// `-operand`, `not operand`
    pub struct UnaryExpr: SyntaxKind = UNARY_EXPR {
        /// The token `+` or `-` or `~` or `not`.
        op_token: token(PLUS | MINUS | TILDE | NOT_KW),
        /// The operand.
        operand: node(Expr),
    }
}

tdop::ast_node! {
    /// `left + right`
    pub struct BinaryExpr: SyntaxKind = BINARY_EXPR {
        /// The left.
        left: node(Expr),
        /// The token `+` or `-` or `*` or `**` or `/` or `//` or `%` or `@` or `&` or `|` or `^` or `<<` or `>>`.
        op_token: token(PLUS | MINUS | STAR | STAR_STAR | SLASH | SLASH_SLASH | PERCENT | AT | AMP | PIPE | CARET | LT_LT | GT_GT),
        /// The right.
        right: node(Expr),
    }
}

tdop::ast_node! {
    /// `a and b and c`, flat.
    pub struct BoolExpr: SyntaxKind = BOOL_EXPR {
        /// The operands.
        operands: nodes(Expr, AND_KW | OR_KW),
    }
}

tdop::ast_node! {
    /// `a < b <= c`, flat.
    pub struct CompareExpr: SyntaxKind = COMPARE_EXPR {
        /// The operands.
        operands: nodes(Expr, BANG_EQ | LT | LT_EQ | EQ_EQ | GT | GT_EQ | IN_KW | IS_KW | NOT_KW),
    }
}

tdop::ast_node! {
    /// `body if test else orelse`
    pub struct IfExpr: SyntaxKind = IF_EXPR {
        /// The body.
        body: node(Expr),
        /// The token `if`.
        if_token: token(IF_KW),
        /// The test.
        test: node(Expr),
        /// The token `else`.
        else_token: token(ELSE_KW),
        /// The orelse.
        orelse: node(Expr),
    }
}

tdop::ast_node! {
    /// `lambda params: body`
    pub struct LambdaExpr: SyntaxKind = LAMBDA_EXPR {
        /// The token `lambda`.
        lambda_token: token(LAMBDA_KW),
        /// The param list.
        param_list: node(ParamList),
        /// The token `:`.
        colon_token: token(COLON),
        /// The body.
        body: node(Expr),
    }
}

tdop::ast_node! {
    /// `target := value`
    pub struct NamedExpr: SyntaxKind = NAMED_EXPR {
        /// The target.
        target: node(Expr),
        /// The token `:=`.
        colon_eq_token: token(COLON_EQ),
        /// The value.
        value: node(Expr),
    }
}

tdop::ast_node! {
    /// `await value`
    pub struct AwaitExpr: SyntaxKind = AWAIT_EXPR {
        /// The token `await`.
        await_token: token(AWAIT_KW),
        /// The value.
        value: node(Expr),
    }
}

tdop::ast_node! {
    /// `yield value`, `yield from value`
    pub struct YieldExpr: SyntaxKind = YIELD_EXPR {
        /// The token `yield`.
        yield_token: token(YIELD_KW),
        /// The token `from`.
        from_token: token(FROM_KW),
        /// The value.
        value: node(Expr),
    }
}

tdop::ast_enum! {
    /// Any pattern.
    #[non_exhaustive]
    pub enum Pattern: SyntaxKind {
        ValuePattern,
        CapturePattern,
        WildcardPattern,
        StarPattern,
        SequencePattern,
        MappingPattern,
        ClassPattern,
        AsPattern,
        OrPattern,
        ParenPattern,
    }
}

tdop::ast_node! {
    /// A literal or a dotted name.
    pub struct ValuePattern: SyntaxKind = VALUE_PATTERN {
        /// The value.
        value: node(Expr),
    }
}

tdop::ast_node! {
    /// A name to bind.
    pub struct CapturePattern: SyntaxKind = CAPTURE_PATTERN {
        /// The name.
        name: token(NAME as Name),
    }
}

tdop::ast_node! {
    /// `_`
    pub struct WildcardPattern: SyntaxKind = WILDCARD_PATTERN {
        /// The token `_`.
        underscore_token: token(UNDERSCORE),
    }
}

tdop::ast_node! {
    /// `*name`, `*_`
    pub struct StarPattern: SyntaxKind = STAR_PATTERN {
        /// The token `*`.
        star_token: token(STAR),
        /// The name.
        name: token(NAME as Name),
        /// The token `_`.
        underscore_token: token(UNDERSCORE),
    }
}

tdop::ast_node! {
    /// `[a, b]`, `(a, b)` or `a, b`
    pub struct SequencePattern: SyntaxKind = SEQUENCE_PATTERN {
        /// The token `(` or `[`.
        open_token: token(L_PAREN | L_BRACKET),
        /// The patterns.
        patterns: nodes(Pattern, COMMA),
        /// The token `)` or `]`.
        close_token: token(R_PAREN | R_BRACKET),
    }
}

tdop::ast_node! {
    /// `{key: pattern, **rest}`
    pub struct MappingPattern: SyntaxKind = MAPPING_PATTERN {
        /// The token `{`.
        l_brace_token: token(L_BRACE),
        /// The items.
        items: nodes(KeyPattern, COMMA),
        /// The rest.
        rest: node(RestPattern),
        /// The token `}`.
        r_brace_token: token(R_BRACE),
    }
}

tdop::ast_node! {
    /// `key: pattern`
    pub struct KeyPattern: SyntaxKind = KEY_PATTERN {
        /// The key.
        key: node(Expr),
        /// The token `:`.
        colon_token: token(COLON),
        /// The pattern.
        pattern: node(Pattern),
    }
}

tdop::ast_node! {
    /// `**name`
    pub struct RestPattern: SyntaxKind = REST_PATTERN {
        /// The token `**`.
        star_star_token: token(STAR_STAR),
        /// The name.
        name: token(NAME as Name),
    }
}

tdop::ast_node! {
    /// `Class(pattern, name=pattern)`
    pub struct ClassPattern: SyntaxKind = CLASS_PATTERN {
        /// The class.
        class: node(Expr),
        /// The token `(`.
        l_paren_token: token(L_PAREN),
        /// The args.
        args: nodes(PatternArg, COMMA),
        /// The token `)`.
        r_paren_token: token(R_PAREN),
    }
}

tdop::ast_enum! {
    /// An argument of a class pattern.
    #[non_exhaustive]
    pub enum PatternArg: SyntaxKind {
        Pattern,
        KeywordPattern,
    }
}

tdop::ast_node! {
    /// `name=pattern`
    pub struct KeywordPattern: SyntaxKind = KEYWORD_PATTERN {
        /// The name.
        name: token(NAME as Name),
        /// The token `=`.
        eq_token: token(EQ),
        /// The pattern.
        pattern: node(Pattern),
    }
}

tdop::ast_node! {
    /// `pattern as name`
    pub struct AsPattern: SyntaxKind = AS_PATTERN {
        /// The pattern.
        pattern: node(Pattern),
        /// The token `as`.
        as_token: token(AS_KW),
        /// The name.
        name: token(NAME as Name),
    }
}

tdop::ast_node! {
    /// `a | b | c`, flat.
    pub struct OrPattern: SyntaxKind = OR_PATTERN {
        /// The patterns.
        patterns: nodes(Pattern, PIPE),
    }
}

tdop::ast_node! {
    /// `(pattern)`
    pub struct ParenPattern: SyntaxKind = PAREN_PATTERN {
        /// The token `(`.
        l_paren_token: token(L_PAREN),
        /// The pattern.
        pattern: node(Pattern),
        /// The token `)`.
        r_paren_token: token(R_PAREN),
    }
}

use super::Name;
use crate::SyntaxKind;
