//! The normalization and the device transformations (13.1).

use super::Rectangle;
use super::clip::Bounds;
use crate::exceptions::{Checked, Code};
use crate::number::Number;
use basic_engine::plot::Point;

/// Left, right, bottom and top.
pub type Edges = [Number; 4];

/// Far enough for any slope to survive, and near enough that no difference overflows.
const FARTHEST: f64 = 1e150;

pub struct View {
    rectangles: [Edges; 4],
    pub clips: bool,
}

impl Default for View {
    fn default() -> View {
        View { rectangles: [[0, 1, 0, 1].map(Number::whole); 4], clips: true }
    }
}

/// Without the last digits, which are left by the transformations.
pub fn to_twelve_places(coordinate: f64) -> f64 {
    if coordinate.abs() < 1e3 { (coordinate * 1e12).round() / 1e12 } else { coordinate }
}

/// A point that should lie on an edge must not miss it by a rounding error.
fn settled(coordinate: f64) -> f64 {
    if coordinate.is_nan() { FARTHEST } else { to_twelve_places(coordinate).clamp(-FARTHEST, FARTHEST) }
}

fn mapped(point: Point, Bounds(from): Bounds, Bounds(to): Bounds) -> Point {
    let along = |value: f64, low: usize| {
        to[low] + (value / 2.0 - from[low] / 2.0) / (from[low + 1] / 2.0 - from[low] / 2.0) * (to[low + 1] - to[low])
    };
    Point { x: along(point.x, 0), y: along(point.y, 2) }
}

impl View {
    pub fn edges(&self, rectangle: Rectangle) -> Edges {
        self.rectangles[rectangle as usize]
    }

    /// 13.1.5. A window may be inverted, and so is its image.
    pub fn set(&mut self, rectangle: Rectangle, edges: Edges) -> Checked {
        let is_flat = |low: usize| match edges[low].compare(edges[low + 1]) {
            order if rectangle == Rectangle::Window => order.is_eq(),
            order => order.is_ge(),
        };
        let is_beyond = edges.iter().any(|&edge| edge < Number::ZERO || edge > Number::whole(1));
        match rectangle {
            _ if is_flat(0) || is_flat(2) => return Err(Code::FlatRectangle),
            Rectangle::Viewport if is_beyond => return Err(Code::ViewportRange),
            Rectangle::DeviceWindow if is_beyond => return Err(Code::DeviceWindowRange),
            Rectangle::DeviceViewport if is_beyond => return Err(Code::DeviceViewportRange),
            _ => self.rectangles[rectangle as usize] = edges,
        }
        Ok(())
    }

    fn bounds(&self, rectangle: Rectangle) -> Bounds {
        Bounds(self.edges(rectangle).map(Number::to_f64))
    }

    /// In normalized coordinates. Clipping at the device window cannot be switched off.
    pub fn visible(&self) -> Bounds {
        let shown = Bounds(self.bounds(Rectangle::DeviceWindow).0.map(settled));
        if self.clips { shown.within(Bounds(self.bounds(Rectangle::Viewport).0.map(settled))) } else { shown }
    }

    pub fn normalized(&self, point: Point) -> Point {
        let Point { x, y } = mapped(point, self.bounds(Rectangle::Window), self.bounds(Rectangle::Viewport));
        Point { x: settled(x), y: settled(y) }
    }

    /// The largest rectangle of the device window's shape, in the lower left of the device viewport.
    fn fitted(&self) -> Bounds {
        let (Bounds(window), Bounds(port)) =
            (self.bounds(Rectangle::DeviceWindow), self.bounds(Rectangle::DeviceViewport));
        let (width, height) = (window[1] - window[0], window[3] - window[2]);
        let scale = ((port[1] - port[0]) / width).min((port[3] - port[2]) / height);
        Bounds([port[0], port[0] + width * scale, port[2], port[2] + height * scale])
    }

    pub fn on_device(&self, normalized: Point) -> Point {
        let Point { x, y } = mapped(normalized, self.bounds(Rectangle::DeviceWindow), self.fitted());
        Point { x: settled(x), y: settled(y) }
    }

    pub fn is_on_device(&self, point: Point) -> bool {
        self.bounds(Rectangle::DeviceViewport).hold(self.on_device(self.normalized(point)))
    }

    /// In problem coordinates.
    pub fn located(&self, on_device: Point) -> Point {
        let normalized = mapped(on_device, self.fitted(), self.bounds(Rectangle::DeviceWindow));
        mapped(normalized, self.bounds(Rectangle::Viewport), self.bounds(Rectangle::Window))
    }

    /// What a height in problem coordinates comes to.
    pub fn height_on_device(&self, height: f64) -> f64 {
        let Bounds([x, _, y, _]) = self.bounds(Rectangle::Window);
        let level = |y: f64| self.on_device(self.normalized(Point { x, y })).y;
        (level(y + height) - level(y)).abs()
    }
}
