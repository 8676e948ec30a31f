//! The exact nullity of a matrix over a number field.

use flint3_sys::*;

use crate::{Element, Field, Rational};

/// How many independent linear relations hold among the columns, each given as (row, entry).
pub fn nullity(field: &Field, columns: &[Vec<(usize, Element)>]) -> usize {
    let degree = field.degree();
    let rows = columns.iter().flatten().map(|(row, _)| row + 1).max().unwrap_or(0);
    // Over ℚ, a column stands for its multiples by a basis of the field.
    let basis = |k: usize| if k == 0 { Element::one() } else { field.primitive().pow(k as i64) };
    let mut rational_columns = Vec::new();
    for scalar in (0..degree).map(basis) {
        rational_columns.extend(columns.iter().map(|column| {
            let entries = column.iter().flat_map(|(row, entry)| {
                (row * degree..).zip((entry * &scalar).absolute(field).coefficients())
            });
            entries.collect()
        }));
    }
    columns.len() - rank(rows * degree, &rational_columns) / degree
}

fn rank(rows: usize, columns: &[Vec<(usize, Rational)>]) -> usize {
    let mut matrix = fmpz_mat_struct::default();
    // Safety: the matrix lives from init to clear, and every position lies inside it.
    unsafe {
        fmpz_mat_init(&mut matrix, rows as i64, columns.len() as i64);
        for (j, column) in columns.iter().enumerate() {
            let unit = column.iter().fold(Rational::one(), |unit, (_, entry)| unit.gcd(entry));
            for (i, entry) in column {
                fmpz_set(fmpz_mat_entry(&matrix, *i as i64, j as i64), &(entry / &unit).0.num);
            }
        }
        let rank = fmpz_mat_rank(&matrix);
        fmpz_mat_clear(&mut matrix);
        rank as usize
    }
}
