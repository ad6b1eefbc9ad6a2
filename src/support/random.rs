//! Seeded random numbers that are the same on every system.

pub struct Random(oorandom::Rand64);

impl Random {
    pub fn new(seed: u64) -> Self {
        Self(oorandom::Rand64::new(u128::from(seed)))
    }

    /// A number from 0 up to, but not including, `count`.
    pub fn below(&mut self, count: usize) -> usize {
        self.0.rand_range(0..count.max(1) as u64) as usize
    }

    /// One of the choices.
    pub fn pick<T: Clone, const N: usize>(&mut self, choices: [T; N]) -> T {
        choices[self.below(N)].clone()
    }

    #[cfg(test)]
    pub fn between(&mut self, low: f64, high: f64) -> f64 {
        low + (high - low) * self.0.rand_float()
    }

    /// A vector whose entries lie within ±`reach`.
    #[cfg(test)]
    pub fn vector(&mut self, reach: f64) -> nalgebra_glm::DVec3 {
        nalgebra_glm::DVec3::from_fn(|_, _| self.between(-reach, reach))
    }
}
