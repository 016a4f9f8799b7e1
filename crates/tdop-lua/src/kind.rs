//! The kinds of Lua's tokens and nodes.

tdop::kinds! {
    /// The kind of a token or node of Lua. The [typed nodes](crate::ast) describe each node.
    #[non_exhaustive]
    pub enum SyntaxKind {
        trivia {
            /// Whitespace within a line.
            WHITESPACE,
            /// A line ending, and all whitespace after it.
            NEWLINE,
            /// `-- text` without its line ending, or `--[[ text ]]`.
            COMMENT,
            /// A first line that starts with `#`.
            SHEBANG,
            /// The byte order mark at the start of a file.
            BOM,
        }
        tokens {
            NAME, NUMBER,
            /// In quotes or in long brackets.
            STRING,

            AND_KW = "and", BREAK_KW = "break", DO_KW = "do", ELSE_KW = "else",
            ELSEIF_KW = "elseif", END_KW = "end", FALSE_KW = "false", FOR_KW = "for",
            FUNCTION_KW = "function", GOTO_KW = "goto", IF_KW = "if", IN_KW = "in",
            LOCAL_KW = "local", NIL_KW = "nil", NOT_KW = "not", OR_KW = "or",
            REPEAT_KW = "repeat", RETURN_KW = "return", THEN_KW = "then", TRUE_KW = "true",
            UNTIL_KW = "until", WHILE_KW = "while",

            PLUS = "+", MINUS = "-", STAR = "*", SLASH = "/", SLASH_SLASH = "//", PERCENT = "%",
            CARET = "^", HASH = "#", AMP = "&", TILDE = "~", PIPE = "|", LT_LT = "<<", GT_GT = ">>",
            EQ_EQ = "==", TILDE_EQ = "~=", LT_EQ = "<=", GT_EQ = ">=", LT = "<", GT = ">", EQ = "=",
            L_PAREN = "(", R_PAREN = ")", L_BRACE = "{", R_BRACE = "}",
            L_BRACKET = "[", R_BRACKET = "]", COLON_COLON = "::", SEMICOLON = ";", COLON = ":",
            COMMA = ",", DOT = ".", DOT_DOT = "..", ELLIPSIS = "...",
        }
        nodes {
            CHUNK, BLOCK,

            EXPR_STMT, ASSIGN_STMT, LOCAL_STMT, FUNCTION_STMT, LOCAL_FUNCTION_STMT,
            DO_STMT, IF_STMT, WHILE_STMT, REPEAT_STMT, NUMERIC_FOR_STMT, GENERIC_FOR_STMT,
            RETURN_STMT, BREAK_STMT, GOTO_STMT, LABEL_STMT,

            ELSEIF_CLAUSE, ELSE_CLAUSE, FUNCTION_NAME, PARAM_LIST, VARARG_PARAM,
            BINDING_LIST, BINDING, ATTRIBUTE, EXPR_LIST, ARG_LIST,

            LITERAL, VARARG_EXPR, NAME_EXPR, PAREN_EXPR, UNARY_EXPR, BINARY_EXPR, FIELD_EXPR,
            INDEX_EXPR, CALL_EXPR, METHOD_CALL_EXPR, FUNCTION_EXPR, TABLE_EXPR,

            POSITIONAL_FIELD, NAMED_FIELD, KEYED_FIELD,
        }
    }
}
