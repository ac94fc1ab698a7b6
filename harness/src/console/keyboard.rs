//! Line editing and Ctrl-C, for a person in direct mode.

use basic_engine::HostError;
use basic_engine::editor::Editor;
use basic_engine::terminal::END_OF_DATA;
use rustyline::error::ReadlineError;
use rustyline::{
    Cmd, ConditionalEventHandler, DefaultEditor, Event, EventContext, EventHandler, KeyCode, KeyEvent, Modifiers,
    Movement, RepeatCount,
};
use std::io;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

pub struct Keyboard {
    lines: DefaultEditor,
    edit: SharedEdit,
    signalled: Arc<AtomicBool>,
    interrupts: usize,
}

#[derive(Clone, Default)]
struct SharedEdit(Arc<Mutex<Edit>>);

#[derive(Default)]
struct Edit {
    /// A dialect's control characters. Without them, a reply is being typed.
    editor: Option<Editor>,
    /// Whether a control character ended the line.
    ended: bool,
}

impl Keyboard {
    pub fn new() -> io::Result<Keyboard> {
        let (mut lines, edit, signalled) =
            (DefaultEditor::new().map_err(io::Error::other)?, SharedEdit::default(), Arc::default());
        lines.bind_sequence(Event::Any, EventHandler::Conditional(Box::new(edit.clone())));
        signal_hook::flag::register(signal_hook::consts::SIGINT, Arc::clone(&signalled))?;
        Ok(Keyboard { lines, edit, signalled, interrupts: 0 })
    }

    /// `shown` is what the terminal's line holds, which is drawn again as the prompt.
    pub fn read(&mut self, shown: &str, editor: Option<Editor>) -> Result<String, HostError> {
        *self.edit.lock() = Edit { editor, ended: false };
        let typed = self.lines.readline(shown);
        self.signalled.store(false, Ordering::Relaxed);
        self.interrupts = 0;
        let line = match (typed, std::mem::take(&mut *self.edit.lock())) {
            (Ok(_), Edit { editor: Some(editor), ended: true }) => editor.line().to_owned(),
            (Ok(line), Edit { editor: None, ended: true }) => return Ok(format!("{line}{END_OF_DATA}")),
            (Ok(line), _) => line,
            (Err(ReadlineError::Eof), _) => return Err(HostError::NoReply),
            (Err(ReadlineError::Io(error)), _) if error.kind() != io::ErrorKind::InvalidData => {
                return Err(HostError::Device(error.kind()));
            }
            (Err(ReadlineError::Errno(_)), _) => return Err(HostError::Device(io::ErrorKind::Other)),
            (Err(_), _) => return Err(HostError::Interrupted),
        };
        // History is a convenience, and its failure no reason to stop.
        let _ = self.lines.add_history_entry(&line);
        Ok(line)
    }

    pub fn interrupts(&mut self) -> usize {
        self.interrupts += usize::from(self.signalled.swap(false, Ordering::Relaxed));
        self.interrupts
    }
}

impl SharedEdit {
    fn lock(&self) -> MutexGuard<'_, Edit> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl ConditionalEventHandler for SharedEdit {
    fn handle(&self, event: &Event, _: RepeatCount, _: bool, context: &EventContext<'_>) -> Option<Cmd> {
        let key = match *event.get(0)? {
            KeyEvent(KeyCode::Char(letter @ 'A'..='Z'), Modifiers::CTRL) => char::from(letter as u8 - b'@'),
            KeyEvent(KeyCode::Char(character), Modifiers::NONE) => character,
            KeyEvent(KeyCode::Tab, _) => '\t',
            KeyEvent(KeyCode::End, _) if context.pos() == context.line().len() => '\x08',
            _ => return None,
        };
        let Edit { editor, ended } = &mut *self.lock();
        let Some(editor) = editor else {
            *ended = key == END_OF_DATA && !context.line().is_empty();
            return ended.then_some(Cmd::AcceptLine);
        };
        if key == END_OF_DATA && context.line().is_empty() && !editor.has_old_line() {
            return None;
        }
        editor.set_line(context.line());
        let acts = editor.acts_on(key);
        *ended = editor.press(key);
        match key {
            _ if *ended => Some(Cmd::AcceptLine),
            _ if acts && context.pos() == context.line().len() && editor.line().starts_with(context.line()) => {
                Some(Cmd::Insert(1, editor.line()[context.line().len()..].to_owned()))
            }
            _ if acts && context.pos() == context.line().len() && context.line().starts_with(editor.line()) => {
                let deleted = context.line()[editor.line().len()..].chars().count();
                Some(Cmd::Kill(Movement::BackwardChar(deleted as RepeatCount)))
            }
            _ if acts => Some(Cmd::Replace(Movement::WholeBuffer, Some(editor.line().to_owned()))),
            '\n' => Some(Cmd::Newline),
            _ => None,
        }
    }
}
