//! What the views of `ast;` stand on.
//!
//! The parser records two things as it finishes an alternative. The node's number gives its
//! [`Form`], and each child gets a *role*, which tells what symbol of the alternative it is. The
//! form maps roles to *fields*, the methods of a view. So a method only looks at the children.

mod debug;

pub use core::marker::PhantomData;
pub use debug::debug;

use super::{Node, RuleKind};

/// What the number of a node stands for.
#[derive(Debug)]
pub struct Form {
    /// The number of its rule.
    pub rule: u16,
    /// The number of its view's type: see [`Instance`].
    pub instance: u32,
    /// The index of its [`Layout`].
    pub layout: u32,
    /// For each role, the indices of the fields that give a child with that role.
    pub roles: &'static [&'static [u16]],
}

/// The struct of a rule, or one variant of its enum.
#[derive(Debug)]
pub struct Layout {
    /// The name of the variant, if it is one.
    pub variant: Option<&'static str>,
    /// The name of the struct. A variant that is just a rule has none.
    pub name: Option<&'static str>,
    /// The methods of the struct.
    pub fields: &'static [(&'static str, Count)],
}

/// How many children a field gives.
#[derive(Clone, Copy, Debug)]
pub enum Count {
    /// Exactly one.
    One,
    /// None or one.
    Optional,
    /// Any number.
    Many,
}

/// What a method of a view can give: a view, or a plain node.
pub trait View<'tree, 'input, R>: Copy {
    /// The view of a node that is known to fit it.
    fn wrap(node: Node<'tree, 'input, R>) -> Self;
    /// The node that it is a view of.
    fn node(self) -> Node<'tree, 'input, R>;
}

impl<'tree, 'input, R: Copy> View<'tree, 'input, R> for Node<'tree, 'input, R> {
    fn wrap(node: Self) -> Self {
        node
    }

    fn node(self) -> Self {
        self
    }
}

/// The view of a rule, with types for its parameters that the grammar uses it with.
pub trait Instance {
    /// What [`Form::instance`] is for the nodes that it fits.
    const NUMBER: u32;
}

/// Names the `Rule` of a grammar from inside its `mod ast`.
pub trait HasRules {
    /// The emitted enum.
    type Rule;
}

/// The view `V` of a node, if the node fits the rule's view `I` and has the `layout`, if any.
pub fn cast<'tree, 'input, R: RuleKind, V: View<'tree, 'input, R>, I: Instance>(
    node: Node<'tree, 'input, R>,
    layout: Option<u32>,
) -> Option<V> {
    let form = node.form()?;
    (form.instance == I::NUMBER && layout.is_none_or(|it| it == form.layout)).then(|| V::wrap(node))
}

/// The index of a node's layout.
pub fn layout<R: RuleKind>(node: Node<'_, '_, R>) -> Option<u32> {
    node.form().map(|form| form.layout)
}

/// The children of a field.
pub fn many<'tree, 'input, R: RuleKind, V: View<'tree, 'input, R>>(
    node: Node<'tree, 'input, R>,
    field: u16,
) -> impl DoubleEndedIterator<Item = V> + Clone {
    let roles = node.form().map_or(&[][..], |form| form.roles);
    let fields = move |child: &Node<'_, '_, R>| roles[usize::from(child.slot().role())];
    node.children().filter(move |child| fields(child).contains(&field)).map(V::wrap)
}

/// Lets an `impl Trait` borrow a tree in any edition. With `use<…>`, a lint would object in some.
pub trait Borrows<'tree, 'input> {}

impl<T> Borrows<'_, '_> for T {}

/// The child of a field that has at most one.
pub fn optional<'tree, 'input, R: RuleKind, V: View<'tree, 'input, R>>(
    node: Node<'tree, 'input, R>,
    field: u16,
) -> Option<V> {
    many(node, field).next()
}

/// The child of a field that has exactly one.
pub fn one<'tree, 'input, R: RuleKind, V: View<'tree, 'input, R>>(
    node: Node<'tree, 'input, R>,
    field: u16,
) -> V {
    optional(node, field).expect("a node with a form has the children of its alternative")
}

/// The only child of an enum's variant that is just a rule.
pub fn only<'tree, 'input, R: RuleKind, V: View<'tree, 'input, R>>(
    node: Node<'tree, 'input, R>,
) -> V {
    V::wrap(node.children().next().expect("the alternative has one symbol"))
}

/// The node of an enum's variant that is just a rule, given the view that the variant holds.
pub fn around<'tree, 'input, R: RuleKind>(
    inner: impl View<'tree, 'input, R>,
) -> Node<'tree, 'input, R> {
    inner.node().parent().unwrap_or(inner.node())
}

/// Implements the usual traits for a view, by way of its node. `derive` would not do: it spells
/// `bool` without a path, and a rule may have that name.
#[doc(hidden)]
#[macro_export]
macro_rules! __view_traits {
    ($rule:ty, $is_enum:literal, $view:ident $(, $parameter:ident)*) => {
        impl<'tree, 'input, $($parameter: $crate::__private::view::View<'tree, 'input, $rule>),*>
            ::core::fmt::Debug for self::$view<'tree, 'input, $($parameter),*>
        {
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                $crate::__private::view::debug((*self).node(), $is_enum, f)
            }
        }

        impl<'tree, 'input, $($parameter: $crate::__private::view::View<'tree, 'input, $rule>),*>
            ::core::cmp::PartialEq for self::$view<'tree, 'input, $($parameter),*>
        {
            fn eq(&self, other: &Self) -> ::core::primitive::bool {
                (*self).node() == (*other).node()
            }
        }

        impl<'tree, 'input, $($parameter: $crate::__private::view::View<'tree, 'input, $rule>),*>
            ::core::cmp::Eq for self::$view<'tree, 'input, $($parameter),*>
        {
        }

        impl<'tree, 'input, $($parameter: $crate::__private::view::View<'tree, 'input, $rule>),*>
            ::core::hash::Hash for self::$view<'tree, 'input, $($parameter),*>
        {
            fn hash<__H: ::core::hash::Hasher>(&self, state: &mut __H) {
                ::core::hash::Hash::hash(&(*self).node(), state);
            }
        }
    };
}

pub use __view_traits as traits;
