//! Eventually periodic sequences.

/// `prefix` followed by `cycle` forever. With an empty cycle it is a finite sequence.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Lasso<T> {
    pub prefix: Vec<T>,
    pub cycle: Vec<T>,
}

impl<T> Lasso<T> {
    pub fn len(&self) -> usize {
        self.prefix.len() + self.cycle.len()
    }

    pub fn iter(&self) -> impl Iterator<Item = &T> + Clone {
        self.prefix.iter().chain(&self.cycle)
    }

    pub fn at(&self, position: usize) -> &T {
        self.prefix
            .get(position)
            .unwrap_or_else(|| &self.cycle[position - self.prefix.len()])
    }

    /// The position that follows; after the last of a finite sequence, its length.
    pub fn after(&self, position: usize) -> usize {
        if position + 1 < self.len() {
            position + 1
        } else {
            self.prefix.len()
        }
    }

    /// The position of a step that is counted with the cycle unrolled.
    pub fn position_of(&self, step: usize) -> usize {
        if step < self.len() {
            step
        } else {
            self.prefix.len() + (step - self.prefix.len()) % self.cycle.len()
        }
    }

    pub fn map<U>(&self, mut convert: impl FnMut(&T) -> U) -> Lasso<U> {
        Lasso {
            prefix: self.prefix.iter().map(&mut convert).collect(),
            cycle: self.cycle.iter().map(&mut convert).collect(),
        }
    }

    /// The shortest way to write the same sequence.
    pub fn folded(mut self) -> Self
    where
        T: PartialEq,
    {
        let length = self.cycle.len();
        let repeats = |&period: &usize| {
            length.is_multiple_of(period) && self.cycle[period..] == self.cycle[..length - period]
        };
        let Some(period) = (1..=length).find(repeats) else {
            return self;
        };
        self.cycle.truncate(period);
        let backwards = self
            .prefix
            .iter()
            .rev()
            .zip(self.cycle.iter().rev().cycle());
        let shared = backwards.take_while(|(a, b)| a == b).count();
        self.prefix.truncate(self.prefix.len() - shared);
        self.cycle.rotate_right(shared % period);
        self
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn folding_removes_repeats_and_rolls_the_prefix_into_the_cycle() {
        let fold = |prefix: &str, cycle: &str| {
            let lasso = Lasso {
                prefix: prefix.chars().collect(),
                cycle: cycle.chars().collect(),
            };
            let Lasso { prefix, cycle } = lasso.folded();
            format!(
                "{}({})",
                String::from_iter(prefix),
                String::from_iter(cycle)
            )
        };
        assert_eq!(fold("", "abab"), "(ab)");
        assert_eq!(fold("xcabc", "abcabc"), "x(cab)");
        assert_eq!(fold("x", "aba"), "x(aba)");
        assert_eq!(fold("aa", ""), "aa()");
    }
}
