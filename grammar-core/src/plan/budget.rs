//! [`Budget`]: limits on the planner's work. Work is counted in configurations handled, so a
//! grammar fares the same on every machine.

/// All work. This only guards time and memory: the largest real grammars take less than a tenth.
const MAX_WORK: usize = 10_000_000;
/// The work past LR(1), where the search need not end: for any grammar, for each alternative, and
/// at most.
const BEYOND: [usize; 3] = [30_000, 1_000, 1_000_000];
/// What is left of that once there is a conflict. It serves to find the others.
const AFTER_CONFLICT: [usize; 3] = [1_000, 100, 100_000];

/// The work that is left.
pub struct Budget {
    all: usize,
    beyond: usize,
    after_conflict: usize,
    has_strayed: bool,
}

impl Budget {
    /// The budget for a grammar with so many alternatives.
    pub fn new(alternatives: usize) -> Self {
        let scaled = |[any, each, most]: [usize; 3]| most.min(any + each * alternatives);
        let (beyond, after_conflict) = (scaled(BEYOND), scaled(AFTER_CONFLICT));
        Self { all: MAX_WORK, beyond, after_conflict, has_strayed: false }
    }

    /// Counts work, which may be `beyond` what an LR(1) grammar can call for.
    pub fn spend(&mut self, work: usize, beyond: bool) {
        self.all = self.all.saturating_sub(work);
        if beyond {
            self.has_strayed = true;
            self.beyond = self.beyond.saturating_sub(work);
        }
    }

    /// Counts the work of a pass itself. Once the search is past LR(1), so are its passes.
    pub fn spend_on_pass(&mut self, work: usize) {
        self.spend(work, self.has_strayed);
    }

    /// Whether the search must stop.
    pub fn is_spent(&self) -> bool {
        self.all == 0
    }

    /// Whether the search may still go past LR(1).
    pub fn allows_beyond(&self) -> bool {
        self.beyond > 0
    }

    /// Notes that the grammar will most likely be refused.
    pub fn note_conflict(&mut self) {
        self.beyond = self.beyond.min(self.after_conflict);
    }

    /// Leaves a second attempt about as much work as the first has taken.
    pub fn retry(&mut self) {
        self.all = self.all.min(MAX_WORK - self.all + BEYOND[0]);
    }
}
