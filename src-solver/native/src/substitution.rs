//! Forward and backward substitution, over the whole factor or only the part that a subset of unknowns reaches.
//!
//! A right-hand side that is zero outside the subset stays zero outside the subset's ancestors in the elimination
//! tree, and the solution on the subset depends on those ancestors alone.

use crate::panel::{back_substitute, eliminate, Entry};
use crate::structure::Structure;
use crate::threads::{for_each_task, Disjoint};

/// Factor entries below which a sweep is over before a second thread has woken.
const PARALLEL_ENTRIES: usize = 200_000;

/// The supernodes that a sweep visits, split like `Structure::subtrees` and `Structure::crown`.
#[derive(Default)]
struct Sweep {
    subtrees: Vec<Vec<u32>>,
    crown: Vec<u32>,
    entries: usize,
}

pub struct Substitution {
    whole: Sweep,
    reached: Sweep,
    /// Pairs of an unknown of the subset and its place in `work`.
    subset: Vec<(usize, usize)>,
    /// Like `Structure::rows`, but a subtree's rows in the crown lead to private slots past the end of the vector.
    forward_rows: Vec<u32>,
    /// The crown row that each private slot is added to.
    slot_rows: Vec<u32>,
    work: Vec<f64>,
    begun: Vec<f64>,
}

impl Sweep {
    fn over(structure: &Structure, visited: impl Fn(u32) -> bool) -> Self {
        let keep = |list: &Vec<u32>| list.iter().copied().filter(|&s| visited(s)).collect::<Vec<_>>();
        let subtrees = structure.subtrees.iter().map(keep).filter(|list| !list.is_empty()).collect();
        let mut sweep = Self { subtrees, crown: keep(&structure.crown), entries: 0 };
        sweep.entries = sweep.supernodes().map(|s| structure.width(s) * structure.height(s)).sum();
        sweep
    }

    fn supernodes(&self) -> impl Iterator<Item = usize> + '_ {
        self.subtrees.iter().flatten().chain(&self.crown).map(|&s| s as usize)
    }

    fn unknowns<'a>(&'a self, structure: &'a Structure) -> impl Iterator<Item = std::ops::Range<usize>> + 'a {
        self.supernodes()
            .map(|s| structure.columns(s).start * structure.block..structure.columns(s).end * structure.block)
    }
}

impl Substitution {
    pub fn new(structure: &Structure) -> Self {
        let blocks = structure.old_of_new.len();
        let mut forward_rows = structure.rows.clone();
        let mut slot_rows: Vec<u32> = Vec::new();
        for subtree in &structure.subtrees {
            let outside = structure.pattern(subtree[subtree.len() - 1] as usize);
            for &s in subtree {
                for row in &mut forward_rows[structure.row_start[s as usize]..structure.row_start[s as usize + 1]] {
                    if let Ok(slot) = outside.binary_search(row) {
                        *row = (blocks + slot_rows.len() + slot) as u32;
                    }
                }
            }
            slot_rows.extend(outside);
        }
        Self {
            whole: Sweep::over(structure, |_| true),
            reached: Sweep::default(),
            subset: Vec::new(),
            work: vec![0.0; (blocks + slot_rows.len()) * structure.block],
            begun: vec![0.0; structure.size()],
            forward_rows,
            slot_rows,
        }
    }

    pub fn select(&mut self, structure: &Structure, unknowns: &[i32]) {
        let mut marked = vec![false; structure.count()];
        self.subset.clear();
        for &unknown in unknowns {
            let unknown = unknown as usize;
            let column = structure.new_of_old[unknown / structure.block] as usize;
            structure.mark_ancestors(structure.supernode_of[column], &mut marked);
            self.subset.push((unknown, column * structure.block + unknown % structure.block));
        }
        self.reached = Sweep::over(structure, |s| marked[s as usize]);
    }

    pub fn solve(&mut self, structure: &Structure, factor: &[f64], x: &mut [f64], threads: usize) {
        self.load_all(structure, x);
        self.forward(structure, factor, true, threads);
        self.backward(structure, factor, true, threads);
        self.store_all(structure, x);
    }

    /// Writes the solution for `right` on the subset, and keeps the half-finished rest for `finish`.
    pub fn begin(&mut self, structure: &Structure, factor: &[f32], right: &[f64], x: &mut [f64], threads: usize) {
        self.load_all(structure, right);
        self.forward(structure, factor, true, threads);
        self.begun.copy_from_slice(&self.work[..structure.size()]);
        self.backward(structure, factor, false, threads);
        self.subset.iter().for_each(|&(unknown, place)| x[unknown] = self.work[place]);
    }

    pub fn solve_subset(&mut self, structure: &Structure, factor: &[f32], x: &mut [f64], threads: usize) {
        self.load_subset(structure, x);
        self.forward(structure, factor, false, threads);
        self.backward(structure, factor, false, threads);
        self.subset.iter().for_each(|&(unknown, place)| x[unknown] = self.work[place]);
    }

    /// Solves everywhere for the right-hand side of `begin` plus the entries of `x` on the subset.
    pub fn finish(&mut self, structure: &Structure, factor: &[f32], x: &mut [f64], threads: usize) {
        self.load_subset(structure, x);
        self.forward(structure, factor, false, threads);
        for place in self.reached.unknowns(structure).flatten() {
            self.begun[place] += self.work[place];
        }
        self.work[..structure.size()].copy_from_slice(&self.begun);
        self.backward(structure, factor, true, threads);
        self.store_all(structure, x);
    }

    fn load_all(&mut self, structure: &Structure, x: &[f64]) {
        let block = structure.block;
        for (target, &old) in self.work.chunks_exact_mut(block).zip(&structure.old_of_new) {
            (0..block).for_each(|i| target[i] = x[old as usize * block + i]);
        }
    }

    fn store_all(&self, structure: &Structure, x: &mut [f64]) {
        let block = structure.block;
        for (source, &old) in self.work.chunks_exact(block).zip(&structure.old_of_new) {
            (0..block).for_each(|i| x[old as usize * block + i] = source[i]);
        }
    }

    fn load_subset(&mut self, structure: &Structure, x: &[f64]) {
        self.reached.unknowns(structure).for_each(|range| self.work[range].fill(0.0));
        self.subset.iter().for_each(|&(unknown, place)| self.work[place] = x[unknown]);
    }

    fn forward(&mut self, structure: &Structure, factor: &[impl Entry], whole: bool, threads: usize) {
        let sweep = if whole { &self.whole } else { &self.reached };
        let (size, block) = (structure.size(), structure.block);
        self.work[size..].fill(0.0);
        let pass = Pass { structure, factor, rows: &self.forward_rows, x: Disjoint::new(&mut self.work) };
        let parallel = threads > 1 && sweep.entries > PARALLEL_ENTRIES;
        for_each_task(sweep.subtrees.len(), parallel, |task| pass.run::<true>(&sweep.subtrees[task]));
        for (slot, &row) in self.slot_rows.iter().enumerate() {
            (0..block).for_each(|i| self.work[row as usize * block + i] += self.work[size + slot * block + i]);
        }
        Pass { structure, factor, rows: &structure.rows, x: Disjoint::new(&mut self.work) }.run::<true>(&sweep.crown);
    }

    fn backward(&mut self, structure: &Structure, factor: &[impl Entry], whole: bool, threads: usize) {
        let sweep = if whole { &self.whole } else { &self.reached };
        let pass = Pass { structure, factor, rows: &structure.rows, x: Disjoint::new(&mut self.work) };
        pass.run::<false>(&sweep.crown);
        let parallel = threads > 1 && sweep.entries > PARALLEL_ENTRIES;
        for_each_task(sweep.subtrees.len(), parallel, |task| pass.run::<false>(&sweep.subtrees[task]));
    }
}

struct Pass<'a, T> {
    structure: &'a Structure,
    factor: &'a [T],
    rows: &'a [u32],
    x: Disjoint<'a, f64>,
}

struct Dispatched<'a, T, const FORWARD: bool>(&'a Pass<'a, T>, &'a [u32]);

impl<T: Entry, const FORWARD: bool> pulp::WithSimd for Dispatched<'_, T, FORWARD> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: pulp::Simd>(self, simd: S) {
        // A literal block size lets the compiler unroll the gathers.
        match self.0.structure.block {
            2 => self.0.visit::<S, FORWARD>(simd, self.1, 2),
            3 => self.0.visit::<S, FORWARD>(simd, self.1, 3),
            block => self.0.visit::<S, FORWARD>(simd, self.1, block),
        }
    }
}

impl<T: Entry> Pass<'_, T> {
    fn run<const FORWARD: bool>(&self, supernodes: &[u32]) {
        pulp::Arch::new().dispatch(Dispatched::<T, FORWARD>(self, supernodes));
    }

    #[inline(always)]
    fn visit<S: pulp::Simd, const FORWARD: bool>(&self, simd: S, supernodes: &[u32], block: usize) {
        let structure = self.structure;
        let mut gathered: Vec<f64> = Vec::new();
        for index in 0..supernodes.len() {
            let s = supernodes[if FORWARD { index } else { supernodes.len() - 1 - index }] as usize;
            let (width, height) = (structure.width(s), structure.height(s));
            let panel = &self.factor[structure.value_start[s]..][..width * height];
            let rows = &self.rows[structure.row_start[s]..structure.row_start[s + 1]];
            if gathered.len() < height {
                gathered.resize(2 * height, 0.0);
            }
            let local = &mut gathered[..height];
            // SAFETY (here and below): a task writes only its own subtree's unknowns and private slots,
            // and reads those and the crown, which no task writes.
            let own = unsafe { self.x.part_mut(structure.columns(s).start * block, width) };
            local[..width].copy_from_slice(own);
            for (target, &row) in local[width..].chunks_exact_mut(block).zip(rows) {
                target.copy_from_slice(unsafe { self.x.part(row as usize * block, block) });
            }
            if FORWARD {
                eliminate(panel, width, local);
                for (source, &row) in local[width..].chunks_exact(block).zip(rows) {
                    unsafe { self.x.part_mut(row as usize * block, block) }.copy_from_slice(source);
                }
            } else {
                back_substitute(simd, panel, width, local);
            }
            own.copy_from_slice(&local[..width]);
        }
    }
}
