//! Parts of the engine that no Minimal BASIC program reaches.

mod disk;
mod editor;
mod modules;
mod text_budget;
