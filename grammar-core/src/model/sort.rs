//! Sorting that costs little to compile: each type or closure that the standard sorts are called
//! with brings thousands of lines of code again.

use super::Lean;

/// Sorts by `key`, and keeps equal items in order.
pub fn sort_by_key<T, K: Ord>(items: &mut [T], mut key: impl FnMut(&T) -> K) {
    let mut keys = Vec::with_capacity(items.len());
    for item in &*items {
        keys.push(key(item));
    }
    apply(order(keys.len(), &|a, b| keys[a] < keys[b]), &mut |a, b| items.swap(a, b));
}

/// Sorts in ascending order.
pub fn sort<T: Ord>(items: &mut [T]) {
    apply(order(items.len(), &|a, b| items[a] < items[b]), &mut |a, b| items.swap(a, b));
}

/// The indices of `count` items in sorted order, by merging runs of doubling length.
fn order(count: usize, less: &dyn Fn(usize, usize) -> bool) -> Vec<usize> {
    if (1..count).every(|index| !less(index, index - 1)) {
        return Vec::new();
    }
    let (mut order, mut merged): (Vec<_>, _) = ((0..count).list(), vec![0; count]);
    let mut run = 1;
    while run < count {
        let (from, to) = (&order[..], &mut merged[..]);
        let mut next = 0;
        while next < count {
            let (middle, end) = (count.min(next + run), count.min(next + 2 * run));
            let (mut left, mut right) = (next, middle);
            while next < end {
                let takes_right = left == middle || right < end && less(from[right], from[left]);
                let side = if takes_right { &mut right } else { &mut left };
                to[next] = from[*side];
                *side += 1;
                next += 1;
            }
        }
        std::mem::swap(&mut order, &mut merged);
        run *= 2;
    }
    order
}

/// Moves the item at `order[index]` to `index`, one cycle at a time. An empty order moves nothing.
fn apply(mut order: Vec<usize>, swap: &mut dyn FnMut(usize, usize)) {
    for start in 0..order.len() {
        let mut index = start;
        while order[index] != start {
            let from = std::mem::replace(&mut order[index], index);
            swap(index, from);
            index = from;
        }
        order[index] = index;
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn sorts_as_the_standard_library_does() {
        for count in 0..70u32 {
            let mut items: Vec<_> = (0..count).map(|n| (n * n * 31 % (count / 2 + 1), n)).collect();
            let mut wanted = items.clone();
            wanted.sort_by_key(|item| item.0);
            super::sort_by_key(&mut items, |item| item.0);
            assert_eq!(items, wanted);
        }
    }
}
