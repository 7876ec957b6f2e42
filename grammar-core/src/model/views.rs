//! What `ast;` says: a type for each rule, and what the parser records so that it can be read.

/// The views of a grammar.
#[derive(Clone, Debug, Default)]
pub struct Views {
    /// One for each of the grammar's kinds.
    pub rules: Vec<View>,
    /// The types that nodes have: each view, with each list of types that it is used with.
    pub instances: Vec<Target>,
    /// What the numbers of nodes stand for. The first comes after the numbers of the kinds.
    pub forms: Vec<NodeForm>,
}

/// The type of a rule.
#[derive(Clone, Debug)]
pub struct View {
    /// The rule's name.
    pub name: String,
    /// The lines of its doc comment.
    pub docs: Vec<String>,
    /// The names of its parameters.
    pub parameters: Vec<String>,
    /// The variants of an enum, or the one layout of a struct.
    pub layouts: Vec<Layout>,
}

/// The alternatives of a rule that share a name, or all of them if the rule is a struct.
#[derive(Clone, Debug)]
pub struct Layout {
    /// The name of the variant, if it is one.
    pub variant: Option<String>,
    /// The lines of the alternatives' doc comments.
    pub docs: Vec<String>,
    /// What it holds.
    pub content: Content,
}

/// What a [`Layout`] holds.
#[derive(Clone, Debug)]
pub enum Content {
    /// A struct of its own: its name and its methods.
    Struct(String, Vec<Field>),
    /// The view of the one rule that the alternative is.
    Rule(Target),
}

/// A method that gives children.
#[derive(Clone, Debug)]
pub struct Field {
    /// Its name, without `r#`.
    pub name: String,
    /// What each child is given as.
    pub target: Target,
    /// How many there are.
    pub count: Count,
}

/// How many children a field gives.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Count {
    /// Exactly one.
    One,
    /// None or one.
    Optional,
    /// Any number.
    Many,
}

/// The type in which a child is given.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Target {
    /// A plain node: for a token, and for children that are not all of one rule.
    Node,
    /// The type of the rule's parameter with this index.
    Parameter(usize),
    /// The view of this kind, with the types of its arguments.
    View(usize, Vec<Target>),
}

/// What the number of a node stands for.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct NodeForm {
    /// The kind of its rule.
    pub kind: usize,
    /// An index into [`Views::instances`].
    pub instance: usize,
    /// An index into the layouts of the rule's view.
    pub layout: usize,
    /// For each role, the indices of the fields that give a child with that role.
    pub roles: Vec<Vec<usize>>,
}

/// What finishing an alternative records in the tree for views. Without `ast;` it is empty.
#[derive(Clone, Debug, Default)]
pub struct Stamp {
    /// The number of its node, in place of its rule's kind.
    pub number: Option<u16>,
    /// For each symbol, what is added to the role of each node that it left. A node starts with
    /// role 0, and a group leaves the nodes of its symbols. Symbols past the end add nothing.
    pub roles: Vec<u16>,
}
