//! Graphics (section 13): what its statements can ask for, and the state of the display.

mod clip;
mod display;
mod view;

use crate::number::functions::Angles;
pub use display::{Display, LINE_STYLES, POINT_STYLES};
pub use view::{Edges, to_twelve_places};

/// What a statement does with its operands, and what it assigns.
#[derive(Debug, Clone, PartialEq)]
pub enum Action {
    Set(Attribute),
    Ask {
        about: Inquiry,
        has_status: bool,
    },
    Clear,
    /// The operands are coordinates.
    Figure {
        kind: Kind,
        verb: Verb,
        keeps_beam: bool,
    },
    /// The operands are a limit, perhaps, and then one array or two.
    ArrayFigure {
        kind: Kind,
        verb: Verb,
    },
    /// The operands are a point, and then a string, or an image and its values.
    Label {
        verb: Verb,
        has_image: bool,
    },
    /// The operands are two corners and an array.
    Cells(Verb),
    Locate(Locate),
    /// The last operand is the array that is assigned, unless the transform is for the DRAW that follows.
    Transform {
        terms: Vec<Term>,
        is_assigned: bool,
    },
}

/// Whether the transforms of pictures apply: to PLOT and GET they do, and to GRAPH and LOCATE they do not.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Verb {
    Plain,
    Transformed,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Points,
    Lines,
    Area,
    Text,
}

impl Kind {
    /// 13.3.2.
    pub fn least_points(self) -> usize {
        match self {
            Kind::Area => 3,
            Kind::Lines => 2,
            Kind::Points | Kind::Text => 1,
        }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Rectangle {
    Window,
    Viewport,
    DeviceWindow,
    DeviceViewport,
}

/// What can be both set and asked for.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Attribute {
    Rectangle(Rectangle),
    Clip,
    PointStyle,
    LineStyle,
    Color(Kind),
    Mix,
    TextHeight,
    TextAngle(Angles),
    TextJustify,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Inquiry {
    Attribute(Attribute),
    DeviceSize,
    /// A number that no statement changes.
    Maximum(u8),
    PixelSize,
    PixelValue,
    PixelArray,
}

/// The operands are the device's number, a range, a start and the arrays, as far as it has them.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Locate {
    pub device: Device,
    pub verb: Verb,
    pub has_range: bool,
    pub has_start: bool,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Device {
    Point,
    /// Whether the arrays take as many points as are given.
    Points {
        grows: bool,
    },
    Choice,
    Value,
}

/// A factor of a transform.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Term {
    Shift,
    Scale { is_uniform: bool },
    Rotate(Angles),
    Shear(Angles),
    Current,
    Array,
}
