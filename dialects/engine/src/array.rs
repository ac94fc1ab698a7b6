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

    #[inline(always)]
    fn offset(self, subscript: i64) -> Option<usize> {
        // A subscript below the lower bound wraps round to a huge offset.
        let offset = subscript.wrapping_sub(self.lower) as u64;
        (offset < self.extent as u64).then_some(offset as usize)
    }
}

/// The bounds of a list or a table.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Shape {
    rows: Bounds,
    columns: Bounds,
}

impl Shape {
    /// A table, or without `columns` a list.
    pub fn new(rows: Bounds, columns: Option<Bounds>) -> Shape {
        Shape { rows, columns: columns.unwrap_or(Bounds::new(0, 0)) }
    }

    /// How many elements there are, or `usize::MAX` if more.
    pub fn size(&self) -> usize {
        self.rows.extent.saturating_mul(self.columns.extent)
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
        Array { shape, elements: vec![initial; shape.size()] }
    }

    /// An element of a list, if the subscript is in range.
    #[inline(always)]
    pub fn item(&mut self, subscript: i64) -> Option<&mut V> {
        self.elements.get_mut(self.shape.rows.offset(subscript)?)
    }

    /// An element of a table, if both subscripts are in range.
    #[inline(always)]
    pub fn cell(&mut self, row: i64, column: i64) -> Option<&mut V> {
        let Shape { rows, columns } = self.shape;
        self.elements.get_mut(rows.offset(row)? * columns.extent + columns.offset(column)?)
    }
}
