//! [`Budget`]: limits on the planner's work. Work is counted in configurations handled, so a
//! grammar fares the same on every machine.

/// All work. This only guards time and memory: the largest real grammars take less than a tenth.
const MAX_WORK: usize = 10_000_000;
/// The work past LR(1), where the search need not end.
const BEYOND: Allowance = Allowance { any: 30_000, each: 1_000, most: 1_000_000 };
/// What is left of that once there is a conflict. It serves to find the others.
const AFTER_CONFLICT: Allowance = Allowance { any: 1_500, each: 100, most: 100_000 };

/// So much work for any grammar, so much more for each alternative, and so much at most.
struct Allowance {
    any: usize,
    each: usize,
    most: usize,
}

/// The work that is left.
pub struct Budget {
    alternatives: usize,
    spent: usize,
    all: usize,
    beyond: usize,
}

impl Budget {
    /// The budget for a grammar with so many alternatives.
    pub fn new(alternatives: usize) -> Self {
        Self { alternatives, spent: 0, all: MAX_WORK, beyond: BEYOND.of(alternatives) }
    }

    /// Counts work, which may be `beyond` what an LR(1) grammar can call for.
    pub fn spend(&mut self, work: usize, beyond: bool) {
        self.spent += work;
        self.all = self.all.saturating_sub(work);
        if beyond {
            self.beyond = self.beyond.saturating_sub(work);
            // With the rest of the work past LR(1), enough must be left to finish the LR(1)
            // parts of a large grammar. A small one is refused at once.
            self.all = self.all.min(self.beyond + 2 * self.alternatives * self.alternatives);
        }
    }

    /// Whether the search must stop.
    pub fn is_spent(&self) -> bool {
        self.all == 0
    }

    /// Whether the search may still go past LR(1).
    pub fn allows_beyond(&self) -> bool {
        self.beyond > 0
    }

    /// Whether the search has gone past LR(1), or has met a conflict.
    pub fn went_beyond(&self) -> bool {
        self.beyond < BEYOND.of(self.alternatives)
    }

    /// Notes that the grammar will most likely be refused.
    pub fn note_conflict(&mut self) {
        self.beyond = self.beyond.min(AFTER_CONFLICT.of(self.alternatives));
    }

    /// Leaves a second attempt about as much work as the first has taken.
    pub fn retry(&mut self) {
        self.all = self.all.min(self.spent + 2 * AFTER_CONFLICT.of(self.alternatives));
    }
}

impl Allowance {
    fn of(&self, alternatives: usize) -> usize {
        self.most.min(self.any + self.each * alternatives)
    }
}
