//! Array shapes and storage.

/// The subscripts that one dimension takes.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Bounds {
    lower: i64,
    extent: usize,
}

impl Bounds {
    /// From `lower` to `upper`, both included.
    pub fn new(lower: i64, upper: i64) -> Bounds {
        Bounds { lower, extent: usize::try_from(upper.saturating_sub(lower).saturating_add(1)).unwrap_or(0) }
    }

    /// The least subscript.
    pub fn lower(self) -> i64 {
        self.lower
    }

    /// How many subscripts there are.
    pub fn extent(self) -> usize {
        self.extent
    }

    #[inline(always)]
    fn offset(self, subscript: i64) -> Option<usize> {
        // A subscript below the lower bound wraps round to a huge offset.
        let offset = subscript.wrapping_sub(self.lower) as u64;
        (offset < self.extent as u64).then_some(offset as usize)
    }
}

/// The bounds of each dimension. The first two are apart, as nearly every array has no more.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Shape {
    rows: Bounds,
    /// One column, for a list.
    columns: Bounds,
    further: Vec<Bounds>,
    rank: usize,
}

impl Shape {
    /// A table, or without `columns` a list.
    pub fn new(rows: Bounds, columns: Option<Bounds>) -> Shape {
        Shape::of(&[rows].into_iter().chain(columns).collect::<Vec<_>>())
    }

    /// Any number of dimensions.
    pub fn of(dimensions: &[Bounds]) -> Shape {
        let bounds = |index: usize| dimensions.get(index).copied().unwrap_or(Bounds::new(0, 0));
        Shape {
            rows: bounds(0),
            columns: bounds(1),
            further: dimensions.iter().skip(2).copied().collect(),
            rank: dimensions.len(),
        }
    }

    /// How many dimensions there are.
    pub fn rank(&self) -> usize {
        self.rank
    }

    /// The extent of the first dimension.
    pub fn rows(&self) -> usize {
        self.rows.extent
    }

    /// The extent of the second, or 1.
    pub fn columns(&self) -> usize {
        self.columns.extent
    }

    /// How many elements there are, or `usize::MAX` if more.
    pub fn size(&self) -> usize {
        self.dimensions().fold(1, |size, bounds| size.saturating_mul(bounds.extent))
    }

    /// The bounds of each dimension.
    pub fn bounds(&self) -> Vec<Bounds> {
        self.dimensions().take(self.rank).collect()
    }

    /// Where an element is stored, if each of its `rank` subscripts is in range.
    #[inline(always)]
    pub fn position(&self, rank: usize, subscript: impl Fn(usize) -> i64) -> Option<usize> {
        let row = self.rows.offset(subscript(0))?;
        let mut position =
            if rank == 1 { row } else { row * self.columns.extent + self.columns.offset(subscript(1))? };
        for (dimension, further) in (2..rank).zip(&self.further) {
            position = position * further.extent + further.offset(subscript(dimension))?;
        }
        Some(position)
    }

    fn dimensions(&self) -> impl Iterator<Item = Bounds> {
        [self.rows, self.columns].into_iter().chain(self.further.iter().copied())
    }
}

/// Elements, stored row by row.
#[derive(Debug, Clone)]
pub struct Array<V> {
    shape: Shape,
    elements: Vec<V>,
}

impl<V: Clone> Array<V> {
    /// An array in which every element is `initial`.
    pub fn filled(shape: Shape, initial: V) -> Array<V> {
        Array { elements: vec![initial; shape.size()], shape }
    }

    /// Its bounds.
    pub fn shape(&self) -> &Shape {
        &self.shape
    }

    /// Every element, the last subscript varying fastest.
    pub fn elements(&mut self) -> &mut [V] {
        &mut self.elements
    }

    /// As an instruction reaches it.
    #[inline(always)]
    pub fn opened(&mut self) -> Elements<'_, V> {
        Elements { shape: &self.shape, values: &mut self.elements, converts: false }
    }
}

/// An array, wherever it is kept.
pub struct Elements<'a, V> {
    /// Its bounds.
    pub shape: &'a Shape,
    /// Row by row.
    pub values: &'a mut [V],
    /// Whether even a plain value must be [admitted](crate::Semantics::admit).
    pub converts: bool,
}
