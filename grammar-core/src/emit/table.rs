//! The plan with no values, packed for the runtime, which works out errors and repairs from it.
//! `Packed` in the runtime describes the format.

use crate::model::{Grammar, Interner, TokenClass, brackets};
use crate::plan::{Plan, Step};
use proc_macro2::Literal;

/// The item `__TABLE`, and the step at which each entry starts.
pub fn table(grammar: &Grammar, plan: &Plan) -> (String, Vec<usize>) {
    // Step 0 fails. Reductions are left out: a step that leads to one leads past it.
    let mut count = 1;
    let mut numbers = Vec::new();
    for procedure in &plan.procedures {
        let number = |step: &Step| {
            count += usize::from(!matches!(step, Step::Reduce { .. }));
            count - 1
        };
        numbers.push(procedure.steps.iter().map(number).collect::<Vec<_>>());
    }
    let number = |procedure: usize, mut step: usize| {
        while let Step::Reduce { next, .. } = plan.procedures[procedure].steps[step] {
            step = next;
        }
        numbers[procedure][step]
    };

    let mut sets = Interner::<Vec<usize>>::default();
    let mut rows = vec![vec![4]];
    for (id, procedure) in plan.procedures.iter().enumerate() {
        for step in &procedure.steps {
            rows.push(match step {
                Step::Reduce { .. } => continue,
                Step::Branch(branch) => {
                    let arms = branch.arms.iter().map(|(tokens, step)| (tokens, number(id, *step)));
                    let forbidden = Some((&branch.forbidden, 0)).filter(|arm| !arm.0.is_empty());
                    let mut row = vec![0];
                    for (tokens, step) in arms.chain(forbidden) {
                        row.extend_from_slice(&[
                            sets.intern(tokens.iter().collect::<Vec<_>>()),
                            step,
                        ]);
                    }
                    row.extend(branch.otherwise.map(|step| number(id, step)));
                    row
                }
                Step::Read { token, next } => vec![1, *token, number(id, *next)],
                Step::Call { callee, exits, .. } => {
                    let mut row = vec![2, number(*callee, 0)];
                    for &step in exits {
                        row.push(number(id, step));
                    }
                    row
                }
                Step::Return(exit) => vec![3, *exit],
            });
        }
    }
    let mut code = Vec::new();
    for lists in &[Vec::from_iter(sets.values().iter().cloned()), rows] {
        leb128(&mut code, lists.len());
        for list in lists {
            leb128(&mut code, list.len());
            for &number in list {
                leb128(&mut code, number);
            }
        }
    }

    let error = grammar.tokens.iter().position(|token| matches!(token.class, TokenClass::Error));
    let error = error.map_or("None".into(), |token| format!("Some({token})"));
    let names: Vec<_> = grammar.tokens.iter().map(|token| token.spelling()).collect();
    let item = format!(
        "/// The parser without its values, for working out errors.
        const __TABLE: __rt::Packed = __rt::Packed {{
            code: {},
            error: __rt::{error},
            tree: {},
            vocabulary: __rt::Vocabulary {{ names: &{names:?}, brackets: &{:?} }},
        }};",
        Literal::byte_string(&code),
        grammar.options.tree,
        brackets(grammar),
    );
    (item, plan.entries.iter().map(|&entry| number(entry, 0)).collect::<Vec<_>>())
}

fn leb128(code: &mut Vec<u8>, mut number: usize) {
    while number >= 0x80 {
        code.push(number as u8 | 0x80);
        number >>= 7;
    }
    code.push(number as u8);
}
