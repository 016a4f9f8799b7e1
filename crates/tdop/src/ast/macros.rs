//! The macros that declare typed nodes.

/// Declares an [`AstNode`](crate::AstNode) for one kind of node, with its accessors.
///
/// The fields list the node's children in order, trivia aside. Each child fills the first field
/// after the last filled one that can take it, so when a child is missing its neighbour is not
/// given in its place. A child may be left out only if no later field could take it: brackets
/// and keywords usually can be, the left operand of a sum cannot.
///
/// | Field | Accessor gives |
/// |---|---|
/// | `name: node(Type)` | `Option<Type>`; `tdop::SyntaxNode<Kinds>` takes any node |
/// | `name: nodes(Type)`, `name: nodes(Type, SEPARATOR)` | an iterator of `Type` |
/// | `name: token(KIND \| OTHER)` | `Option<SyntaxToken>` |
/// | `name: token(KIND as Type)` | `Option<Type>`, where `Type` is a tuple struct of a token |
/// | `name: tokens(KIND)`, `name: tokens(KIND as Type, SEPARATOR)` | an iterator of the same |
///
/// ```
/// # tdop::kinds! { pub enum K { trivia {} tokens { NUMBER, PLUS, MINUS } nodes { LITERAL, SUM } } }
/// tdop::ast_enum! { pub enum Expr: K { Literal, Sum } }
/// tdop::ast_node! { pub struct Literal: K = LITERAL { number: token(NUMBER) } }
/// tdop::ast_node! {
///     /// `a + b`
///     pub struct Sum: K = SUM { left: node(Expr), op: token(PLUS | MINUS), right: node(Expr) }
/// }
/// ```
#[macro_export]
macro_rules! ast_node {
    (
        $(#[$meta:meta])*
        $vis:vis struct $name:ident: $kinds:ty = $kind:ident {
            $($(#[$field_meta:meta])* $field:ident: $form:ident $args:tt),* $(,)?
        }
    ) => {
        $(#[$meta])*
        #[derive(Debug, Clone, PartialEq, Eq, Hash)]
        $vis struct $name($crate::SyntaxNode<$kinds>);

        impl $crate::AstNode for $name {
            type Kind = $kinds;
            const KINDS: &'static $crate::KindSet<$kinds> = &$crate::kind_set![<$kinds>::$kind];

            #[inline]
            fn cast(node: $crate::SyntaxNode<$kinds>) -> ::core::option::Option<Self> {
                (node.kind() == <$kinds>::$kind).then(|| Self(node))
            }

            #[inline]
            fn syntax(&self) -> &$crate::SyntaxNode<$kinds> {
                &self.0
            }
        }

        $crate::__ast_common!($name, $kinds);

        // Items in a macro are not hygienic: these must not hide a type of the caller.
        #[allow(dead_code, non_camel_case_types)]
        const _: () = {
            enum __TdopField { $($field,)* }
            const __TDOP_SLOTS: &[$crate::__Slot<$kinds>] = &[$($crate::__slot!($kinds, $form $args)),*];
            impl $name {
                $($crate::__accessor! {
                    $kinds, $form $args, __TDOP_SLOTS, __TdopField::$field as ::core::primitive::usize,
                    #[doc = ::core::concat!("The `", ::core::stringify!($field), "`: `", ::core::stringify!($form $args), "`.")]
                    #[doc = ""]
                    $(#[$field_meta])* $vis fn $field
                })*
            }
        };
    };
}

/// Declares an [`AstNode`](crate::AstNode) that is any of several others. See
/// [`ast_node!`](crate::ast_node).
#[macro_export]
macro_rules! ast_enum {
    ($(#[$meta:meta])* $vis:vis enum $name:ident: $kinds:ty { $($variant:ident),+ $(,)? }) => {
        $(#[$meta])*
        #[derive(Debug, Clone, PartialEq, Eq, Hash)]
        $vis enum $name {
            $(#[doc = ::core::concat!("See [`", ::core::stringify!($variant), "`].")] $variant($variant),)+
        }

        impl $crate::AstNode for $name {
            type Kind = $kinds;
            const KINDS: &'static $crate::KindSet<$kinds> =
                &$crate::KindSet::EMPTY $(.union(*<$variant as $crate::AstNode>::KINDS))+;

            fn cast(node: $crate::SyntaxNode<$kinds>) -> ::core::option::Option<Self> {
                let kind = node.kind();
                $(if <$variant as $crate::AstNode>::KINDS.contains(kind) {
                    return <$variant as $crate::AstNode>::cast(node).map($name::$variant);
                })+
                ::core::option::Option::None
            }

            fn syntax(&self) -> &$crate::SyntaxNode<$kinds> {
                match self {
                    $($name::$variant(it) => $crate::AstNode::syntax(it),)+
                }
            }
        }

        $(impl ::core::convert::From<$variant> for $name {
            fn from(node: $variant) -> Self {
                $name::$variant(node)
            }
        })+

        $crate::__ast_common!($name, $kinds);
    };
}

#[doc(hidden)]
#[macro_export]
macro_rules! __ast_common {
    ($name:ident, $kinds:ty) => {
        impl ::std::fmt::Display for $name {
            fn fmt(&self, f: &mut ::std::fmt::Formatter<'_>) -> ::std::fmt::Result {
                f.pad(&$crate::tree::text($crate::AstNode::syntax(self)))
            }
        }
    };
}

#[doc(hidden)]
#[macro_export]
macro_rules! __slot {
    ($k:ty, node($ty:ty)) => {
        $crate::__Slot { holds_nodes: true, kinds: <$ty as $crate::AstNode>::KINDS, separators: ::core::option::Option::None }
    };
    ($k:ty, nodes($ty:ty $(, $($separator:ident)|+)?)) => {
        $crate::__Slot {
            holds_nodes: true, kinds: <$ty as $crate::AstNode>::KINDS,
            separators: ::core::option::Option::Some(&$crate::kind_set![$($(<$k>::$separator),+)?]),
        }
    };
    ($k:ty, token($($kind:ident)|+ $(as $ty:ident)?)) => {
        $crate::__Slot { holds_nodes: false, kinds: &$crate::kind_set![$(<$k>::$kind),+], separators: ::core::option::Option::None }
    };
    ($k:ty, tokens($($kind:ident)|+ $(as $ty:ident)? $(, $($separator:ident)|+)?)) => {
        $crate::__Slot {
            holds_nodes: false, kinds: &$crate::kind_set![$(<$k>::$kind),+],
            separators: ::core::option::Option::Some(&$crate::kind_set![$($(<$k>::$separator),+)?]),
        }
    };
}

#[doc(hidden)]
#[macro_export]
macro_rules! __accessor {
    ($k:ty, node($ty:ty), $slots:expr, $index:expr, $($head:tt)+) => {
        $($head)+(&self) -> ::core::option::Option<$ty> {
            $crate::__field(&self.0, $slots, $index).next()?.into_node().and_then($crate::AstNode::cast)
        }
    };
    ($k:ty, nodes($ty:ty $(, $($separator:ident)|+)?), $slots:expr, $index:expr, $($head:tt)+) => {
        $($head)+(&self) -> impl ::core::iter::Iterator<Item = $ty> + use<> {
            $crate::__field(&self.0, $slots, $index).filter_map(|it| $crate::AstNode::cast(it.into_node()?))
        }
    };
    ($k:ty, token($($kind:ident)|+), $slots:expr, $index:expr, $($head:tt)+) => {
        $($head)+(&self) -> ::core::option::Option<$crate::SyntaxToken<$k>> {
            $crate::__field(&self.0, $slots, $index).next()?.into_token()
        }
    };
    ($k:ty, token($($kind:ident)|+ as $ty:ident), $slots:expr, $index:expr, $($head:tt)+) => {
        $($head)+(&self) -> ::core::option::Option<$ty> {
            $crate::__field(&self.0, $slots, $index).next()?.into_token().map($ty)
        }
    };
    ($k:ty, tokens($($kind:ident)|+ $(, $($separator:ident)|+)?), $slots:expr, $index:expr, $($head:tt)+) => {
        $($head)+(&self) -> impl ::core::iter::Iterator<Item = $crate::SyntaxToken<$k>> + use<> {
            $crate::__field(&self.0, $slots, $index).filter_map(|it| it.into_token())
        }
    };
    ($k:ty, tokens($($kind:ident)|+ as $ty:ident $(, $($separator:ident)|+)?), $slots:expr, $index:expr, $($head:tt)+) => {
        $($head)+(&self) -> impl ::core::iter::Iterator<Item = $ty> + use<> {
            $crate::__field(&self.0, $slots, $index).filter_map(|it| it.into_token().map($ty))
        }
    };
}
