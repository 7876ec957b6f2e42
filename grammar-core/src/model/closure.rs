//! [`Closure`]: which rules are nullable, or productive, in any kind of grammar.

/// The least set of rules that have an alternative whose rules are all in the set. All its calls
/// together take linear time.
pub struct Closure {
    /// Whether each rule is in the set.
    pub holds: Vec<bool>,
    /// For each alternative: its rule, and how many of its symbols are not yet known to hold.
    waiting: Vec<(usize, usize)>,
    /// For each rule, the alternatives that wait for it.
    uses: Vec<Vec<usize>>,
}

impl Closure {
    /// The empty set, among so many rules.
    pub fn new(rules: usize) -> Self {
        Self { holds: vec![false; rules], waiting: Vec::new(), uses: vec![Vec::new(); rules] }
    }

    /// Adds an alternative, by which `rule` holds once all that it `needs` do.
    pub fn alternative(&mut self, rule: usize, needs: impl Iterator<Item = usize>) {
        let mut missing = 0;
        for needed in needs {
            if !self.holds[needed] {
                self.uses[needed].push(self.waiting.len());
                missing += 1;
            }
        }
        self.waiting.push((rule, missing));
        if missing == 0 && !self.holds[rule] {
            self.assume(vec![rule]);
        }
    }

    /// Puts these rules in the set, and all that then hold too.
    pub fn assume(&mut self, mut found: Vec<usize>) {
        while let Some(rule) = found.pop() {
            if !std::mem::replace(&mut self.holds[rule], true) {
                for &alternative in &self.uses[rule] {
                    let (owner, missing) = &mut self.waiting[alternative];
                    *missing -= 1;
                    if *missing == 0 {
                        found.push(*owner);
                    }
                }
            }
        }
    }
}
