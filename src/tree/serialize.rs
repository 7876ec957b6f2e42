//! Trees for `serde`, in a flat form, since serializers and their readers recurse on nesting.

use super::{Node, RuleKind, Tree};
use serde::ser::{Serialize, SerializeSeq, SerializeStruct, Serializer};

/// `{ input, nodes }`, where the nodes are in pre-order, and each is
/// `{ name, token, start, end, children }` with the number of its children.
impl<R: RuleKind> Serialize for Tree<'_, R> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut tree = serializer.serialize_struct("Tree", 2)?;
        tree.serialize_field("input", self.input)?;
        tree.serialize_field("nodes", &Flat(self))?;
        tree.end()
    }
}

struct Flat<T>(T);

impl<R: RuleKind> Serialize for Flat<&Tree<'_, R>> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut nodes = serializer.serialize_seq(Some(self.0.node_count()))?;
        self.0.root().descendants().try_for_each(|node| nodes.serialize_element(&Flat(node)))?;
        nodes.end()
    }
}

impl<R: RuleKind> Serialize for Flat<Node<'_, '_, R>> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut node = serializer.serialize_struct("Node", 5)?;
        node.serialize_field("name", self.0.name())?;
        node.serialize_field("token", &self.0.is_token())?;
        node.serialize_field("start", &self.0.span().start)?;
        node.serialize_field("end", &self.0.span().end)?;
        node.serialize_field("children", &self.0.children().count())?;
        node.end()
    }
}
