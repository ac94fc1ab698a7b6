//! Parts of the engine that no Minimal BASIC program reaches.

mod characters;
mod disk;
mod editor;
mod modules;
mod paper;
mod plot;
mod profile;
mod real;
mod terminal;
mod text_budget;
mod text_form;
