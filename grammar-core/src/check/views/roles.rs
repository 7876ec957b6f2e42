//! Gives each alternative its [`Stamp`]: the number of its node, and the roles of its children.
//!
//! Equal groups share one rule whatever their bindings are, or `ast;` would bring conflicts. So a
//! group cannot know the fields of its children. It numbers them from 0 by where they stand in it,
//! and the alternative around it adds an offset. In `( $( $k:name = $v:Expr ),* )` the list gives
//! `name`, `=`, `Expr` and `,` the roles 0 to 3. The alternative gives the brackets 0, and adds 1.

use super::Described;
use crate::check::lower::Instance;
use crate::model::{Grammar, Interner, Map, NodeForm, RuleId, Stamp, Symbol, Target, Views};
use crate::report::{Diagnostic, Limit};

/// The fields of some leaves, or of some roles.
type Fields = [Vec<usize>];

/// Stamps the alternatives of a grammar that has no mistake, and stores its views.
pub(in crate::check) fn stamp(
    Described { views, members }: Described,
    instances: &[Instance],
    grammar: &mut Grammar,
) -> Result<(), Diagnostic> {
    let mut groups = Groups::new(grammar);
    for (rule, kind, _) in instances {
        for (&id, (_, leaves)) in grammar.rules[*rule].alternatives.iter().zip(&members[*kind]) {
            for (symbol, leaves) in groups.share_out(&grammar.alternatives[id].symbols, leaves) {
                groups.divide(symbol, leaves);
            }
        }
    }

    let (mut types, mut forms) = (Interner::default(), Interner::default());
    let mut targets: Map<Symbol, Target> = Map::default();
    for (rule, kind, arguments) in instances {
        let argument = |symbol| targets.get(symbol).cloned().unwrap_or(Target::Node);
        let target = Target::View(*kind, arguments.iter().map(argument).collect());
        let instance = types.intern(target.clone());
        targets.insert(Symbol::Rule(*rule), target);
        for (&id, (layout, leaves)) in grammar.rules[*rule].alternatives.iter().zip(&members[*kind])
        {
            let alternative = &mut grammar.alternatives[id];
            let mut table = Vec::new();
            let offset = |(symbol, leaves)| offset(&mut table, &groups.table(symbol, leaves));
            let roles = groups.share_out(&alternative.symbols, leaves).map(offset).collect();
            if Limit::Roles.is_passed_by(table.len()) {
                return Err(Limit::Roles.at(alternative.place));
            }
            let form = NodeForm { kind: *kind, instance, layout: *layout, roles: table };
            let number = grammar.kinds.len() + forms.intern(form);
            if Limit::Forms.is_passed_by(number + 1) {
                return Err(Limit::Forms.at(alternative.place));
            }
            alternative.stamp = Stamp { number: Some(number as u16), roles };
        }
    }
    groups.stamp(grammar);
    let instances = types.values().iter().cloned().collect();
    let forms = forms.values().iter().cloned().collect();
    grammar.views = Some(Views { rules: views, instances, forms });
    Ok(())
}

/// Where `roles` stand in the table of an alternative. They are added if they are not there yet.
fn offset(table: &mut Vec<Vec<usize>>, roles: &Fields) -> u16 {
    let known = table.windows(roles.len()).position(|window| window == roles);
    let offset = known.unwrap_or(table.len());
    table.extend_from_slice(if known.is_none() { roles } else { &[] });
    offset as u16
}

/// The rules of groups, each after those inside it.
struct Groups(Map<RuleId, Group>);

struct Group {
    /// What it holds as it is written: the symbols of its alternatives, or of one round of its
    /// repetition and then the separator.
    parts: Vec<Symbol>,
    leaves: usize,
    /// Whether some use of it gives its leaves different fields. If not, they all have role 0.
    divided: bool,
}

impl Groups {
    fn new(grammar: &Grammar) -> Self {
        let mut groups = Self(Map::default());
        for (rule, group) in grammar.rules.iter().enumerate().filter(|(_, it)| it.kind.is_none()) {
            let symbols = |&id: &usize| &grammar.alternatives[id].symbols[..];
            let parts = match repetition(grammar, rule) {
                Some((round, separator)) => [round, separator].concat(),
                None => group.alternatives.iter().flat_map(symbols).copied().collect(),
            };
            let leaves = parts.iter().map(|&part| groups.leaves(part)).sum();
            groups.0.insert(rule, Group { parts, leaves, divided: false });
        }
        groups
    }

    fn get(&self, symbol: Symbol) -> Option<&Group> {
        let Symbol::Rule(rule) = symbol else { return None };
        self.0.get(&rule)
    }

    fn leaves(&self, symbol: Symbol) -> usize {
        self.get(symbol).map_or(1, |group| group.leaves)
    }

    /// Each symbol with its own leaves.
    fn share_out<'f>(
        &self,
        symbols: &[Symbol],
        mut leaves: &'f Fields,
    ) -> std::vec::IntoIter<(Symbol, &'f Fields)> {
        let share = |&symbol: &Symbol| {
            let own;
            (own, leaves) = leaves.split_at(self.leaves(symbol));
            (symbol, own)
        };
        symbols.iter().map(share).collect::<Vec<_>>().into_iter()
    }

    /// Notes the groups that must tell their leaves apart, for a use of a symbol.
    fn divide(&mut self, symbol: Symbol, leaves: &Fields) {
        if let Symbol::Rule(rule) = symbol
            && leaves.iter().any(|fields| *fields != leaves[0])
        {
            self.0[&rule].divided = true;
            for (part, leaves) in self.share_out(&self.0[&rule].parts, leaves) {
                self.divide(part, leaves);
            }
        }
    }

    /// The fields of each role that the nodes of a symbol can have. There is at least one role.
    fn table(&self, symbol: Symbol, leaves: &Fields) -> Vec<Vec<usize>> {
        match self.get(symbol) {
            Some(Group { parts, divided: true, .. }) => {
                let parts = self.share_out(parts, leaves);
                parts.flat_map(|(part, leaves)| self.table(part, leaves)).collect()
            }
            _ => vec![leaves.first().cloned().unwrap_or_default()],
        }
    }

    /// Sets the roles in the alternatives of divided groups, as [`Self::table`] counts them.
    fn stamp(&self, grammar: &mut Grammar) {
        let mut widths: Map<Symbol, u16> = Map::default();
        for (&rule, group) in self.0.iter().filter(|(_, group)| group.divided) {
            let (mut offsets, mut width) = (Vec::new(), 0);
            for part in &group.parts {
                offsets.push(width);
                width += widths.get(part).unwrap_or(&1);
            }
            widths.insert(Symbol::Rule(rule), width);
            if let Some((round, _)) = repetition(grammar, rule) {
                // The rounds so far keep their roles, so that each node is visited once.
                let (round, separator) = offsets.split_at(round.len());
                offsets = [round, &[0], separator, round].concat();
            }
            let mut offsets = offsets.into_iter();
            for &id in &grammar.rules[rule].alternatives {
                let alternative = &mut grammar.alternatives[id];
                alternative.stamp.roles =
                    offsets.by_ref().take(alternative.symbols.len()).collect();
            }
        }
    }
}

/// The round and the separator of a group whose rule is `G -> round | G separator round`.
fn repetition(grammar: &Grammar, rule: RuleId) -> Option<(&[Symbol], &[Symbol])> {
    let [first, later] = grammar.rules[rule].alternatives[..] else { return None };
    let round = &grammar.alternatives[first].symbols[..];
    let rest = grammar.alternatives[later].symbols.strip_prefix(&[Symbol::Rule(rule)])?;
    Some((round, rest.strip_suffix(round)?))
}
