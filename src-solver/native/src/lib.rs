//! Node-API surface of the addon. Every array is allocated in JavaScript and only lent for the call.

mod cholesky;
mod elementary;
mod facet_law;
mod facets;
mod graph;
mod panel;
mod products;
mod structure;
mod substitution;
mod threads;

use napi::bindgen_prelude::{Float32Array, Float64Array, Int32Array};
use napi::{Error, Result};
use napi_derive::napi;

use cholesky::Cholesky;
use facet_law::FacetLaw;
use facets::FacetLoop;
use graph::Graph;
use products::{SymmetricProduct, WeightRows};
use structure::{BlockPattern, Structure};
use substitution::Substitution;

#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn lend(array: &mut Float64Array) -> &mut [f64] {
    // SAFETY: calls are synchronous, so JavaScript cannot touch the array until they return.
    unsafe { array.as_mut() }
}

/// The smallest pivot of a factorisation, relative to the diagonal entry it started from.
#[napi(object)]
pub struct WeakestPivot {
    pub unknown: u32,
    pub ratio: f64,
}

/// Cholesky factor of a symmetric matrix stored as its upper triangle in rows of square blocks.
#[napi]
pub struct NativeCholesky {
    structure: Structure,
    factor: Cholesky,
    substitution: Substitution,
    threads: usize,
}

#[napi]
impl NativeCholesky {
    #[napi(constructor, catch_unwind)]
    pub fn new(block_size: u32, row_start: &[i32], columns: &[i32], threads: u32) -> Result<Self> {
        let pattern = BlockPattern { block: block_size as usize, row_start, columns };
        let structure = Structure::analyse(&pattern).map_err(Error::from_reason)?;
        let substitution = Substitution::new(&structure);
        let threads = threads::prepare(threads as usize);
        Ok(Self { structure, factor: Cholesky::default(), substitution, threads })
    }

    #[napi(getter)]
    pub fn entries(&self) -> f64 {
        self.structure.entries() as f64
    }

    #[napi(getter)]
    pub fn operations(&self) -> f64 {
        (0..self.structure.count()).map(|s| self.structure.operations(s)).sum()
    }

    /// Rows and columns marked in `fixed` are replaced by those of the identity.
    #[napi(catch_unwind)]
    pub fn factorise(&mut self, values: &[f64], fixed: &[u8]) -> Result<WeakestPivot> {
        self.expect_vector(fixed.len())?;
        if values.len() != self.structure.sources.len() * self.structure.block.pow(2) {
            return Err(Error::from_reason("the values do not fit the analysed pattern"));
        }
        let (unknown, ratio) =
            self.factor.update(&self.structure, values, fixed, self.threads).map_err(Error::from_reason)?;
        Ok(WeakestPivot { unknown: unknown as u32, ratio })
    }

    #[napi(catch_unwind)]
    pub fn solve(&mut self, mut x: Float64Array) -> Result<()> {
        let x = lend(&mut x);
        self.expect_factor(x.len())?;
        self.substitution.solve(&self.structure, &self.factor.values, x, self.threads);
        Ok(())
    }

    #[napi(catch_unwind)]
    pub fn select_subset(&mut self, unknowns: &[i32]) -> Result<()> {
        if unknowns.iter().any(|&unknown| unknown as usize >= self.structure.size()) {
            return Err(Error::from_reason("the subset names an unknown outside the matrix"));
        }
        self.substitution.select(&self.structure, unknowns);
        Ok(())
    }

    #[napi(catch_unwind)]
    pub fn begin_solve(&mut self, right: &[f64], mut x: Float64Array) -> Result<()> {
        let x = lend(&mut x);
        self.expect_vector(right.len())?;
        self.expect_factor(x.len())?;
        let rounded = self.factor.rounded(&self.structure).map_err(Error::from_reason)?;
        self.substitution.begin(&self.structure, rounded, right, x, self.threads);
        Ok(())
    }

    #[napi(catch_unwind)]
    pub fn solve_subset(&mut self, mut x: Float64Array) -> Result<()> {
        let x = lend(&mut x);
        self.expect_factor(x.len())?;
        let rounded = self.factor.rounded(&self.structure).map_err(Error::from_reason)?;
        self.substitution.solve_subset(&self.structure, rounded, x, self.threads);
        Ok(())
    }

    #[napi(catch_unwind)]
    pub fn finish_solve(&mut self, mut x: Float64Array) -> Result<()> {
        let x = lend(&mut x);
        self.expect_factor(x.len())?;
        let rounded = self.factor.rounded(&self.structure).map_err(Error::from_reason)?;
        self.substitution.finish(&self.structure, rounded, x, self.threads);
        Ok(())
    }

    /// Frees the numbers at once, since the garbage collector cannot see their size.
    #[napi]
    pub fn release(&mut self) {
        self.factor = Cholesky::default();
    }

    fn expect_vector(&self, length: usize) -> Result<()> {
        if length == self.structure.size() {
            Ok(())
        } else {
            Err(Error::from_reason("a vector does not have one entry per unknown"))
        }
    }

    fn expect_factor(&self, length: usize) -> Result<()> {
        if !self.factor.is_valid() {
            return Err(Error::from_reason("the matrix has not been factorised"));
        }
        self.expect_vector(length)
    }
}

/// Writes the part of each block row to `out`.
#[napi(catch_unwind)]
pub fn partition(row_start: &[i32], columns: &[i32], parts: u32, mut out: Int32Array) -> Result<()> {
    let found =
        Graph::of(&BlockPattern { block: 1, row_start, columns }).partition(parts).map_err(Error::from_reason)?;
    if found.len() != out.len() {
        return Err(Error::from_reason("the result does not have one entry per row"));
    }
    // SAFETY: as in `lend`.
    unsafe { out.as_mut() }.copy_from_slice(&found);
    Ok(())
}

#[napi]
pub struct NativeProduct {
    product: SymmetricProduct,
    threads: usize,
}

#[napi]
impl NativeProduct {
    #[napi(constructor, catch_unwind)]
    pub fn new(block_size: u32, row_start: &[i32], columns: &[i32], threads: u32) -> Self {
        let product = SymmetricProduct::new(&BlockPattern { block: block_size as usize, row_start, columns });
        Self { product, threads: threads::prepare(threads as usize) }
    }

    #[napi(catch_unwind)]
    pub fn multiply(&self, values: &[f64], x: &[f64], mut out: Float64Array) -> Result<()> {
        self.product.multiply(values, x, lend(&mut out), self.threads).map_err(Error::from_reason)
    }
}

#[napi(object, object_to_js = false)]
pub struct Weights {
    pub start: Int32Array,
    pub end: Int32Array,
    pub columns: Int32Array,
    pub weights: Float32Array,
}

#[napi(catch_unwind)]
pub fn weighted_sums(table: Weights, rows: &[i32], values: &[f64], size: u32, mut out: Float64Array, threads: u32) {
    let table = WeightRows { start: &table.start, end: &table.end, columns: &table.columns, weights: &table.weights };
    table.sum(rows, values, size as usize, lend(&mut out), threads::prepare(threads as usize));
}

#[napi]
pub struct NativeFacetLoop {
    facets: FacetLoop,
    threads: usize,
}

#[napi]
impl NativeFacetLoop {
    #[napi(constructor, catch_unwind)]
    pub fn new(law: FacetLaw, corners: &[i32], threads: u32) -> Result<Self> {
        let facets = FacetLoop::new(law, corners).map_err(Error::from_reason)?;
        Ok(Self { facets, threads: threads::prepare(threads as usize) })
    }

    #[napi(catch_unwind)]
    pub fn add_forces(
        &mut self,
        geometry: &[f64],
        mut state: Float64Array,
        u: &[f64],
        mut force: Float64Array,
    ) -> Result<()> {
        self.facets
            .add_forces(geometry, lend(&mut state), u, lend(&mut force), self.threads)
            .map_err(Error::from_reason)
    }
}
