//! Matrices over ℚ, for changes of basis in number fields.

use flint3_sys::*;

use super::Rational;

pub(crate) struct Matrix(pub(crate) fmpq_mat_struct);

// The struct owns its memory, and shared references only read it.
unsafe impl Send for Matrix {}
unsafe impl Sync for Matrix {}

impl Matrix {
    fn zero(rows: usize, columns: usize) -> Self {
        let mut raw = fmpq_mat_struct::default();
        unsafe { fmpq_mat_init(&mut raw, rows as i64, columns as i64) };
        Self(raw)
    }

    /// Columns shorter than `rows` are filled with zeros.
    pub(crate) fn from_columns(rows: usize, columns: &[Vec<Rational>]) -> Self {
        let matrix = Self::zero(rows, columns.len());
        for (j, column) in columns.iter().enumerate() {
            assert!(column.len() <= rows);
            for (i, entry) in column.iter().enumerate() {
                unsafe { fmpq_set(fmpq_mat_entry(&matrix.0, i as i64, j as i64), &entry.0) };
            }
        }
        matrix
    }

    pub(crate) fn column(&self, j: usize) -> Vec<Rational> {
        assert!((j as i64) < self.0.c);
        let entry = |i| unsafe { fmpq_mat_entry(&self.0, i, j as i64) };
        (0..self.0.r).map(|i| Rational::build(|out| unsafe { fmpq_set(out, entry(i)) })).collect()
    }

    /// The X with `self`·X = `right`; `None` if this square matrix is singular.
    pub(crate) fn solve(&self, right: &Self) -> Option<Self> {
        assert!(self.0.r == self.0.c && self.0.r == right.0.r);
        let mut solution = Self::zero(self.0.r as usize, right.0.c as usize);
        (unsafe { fmpq_mat_solve(&mut solution.0, &self.0, &right.0) } != 0).then_some(solution)
    }
}

impl Drop for Matrix {
    fn drop(&mut self) {
        unsafe { fmpq_mat_clear(&mut self.0) }
    }
}
