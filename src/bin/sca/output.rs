//! Where results go: standard output, or the file of `--output`.

use std::cell::RefCell;
use std::fs;
use std::io::{ErrorKind, Write};
use std::path::{Path, PathBuf};

use same_file::Handle;

use crate::input::{is_piped, shown};
use crate::snippets;

pub struct Output {
    file: Option<PathBuf>,
    /// A file is written at the end, so that a command without a result leaves it as it was.
    pending: RefCell<String>,
}

impl Output {
    pub fn new(file: Option<&Path>) -> Self {
        Self {
            file: file.filter(|file| !is_piped(file)).map(Path::to_owned),
            pending: RefCell::default(),
        }
    }

    /// Refuses a file that is this input, under whatever name.
    pub fn spare(&self, input: &Path) -> Result<(), String> {
        let Some(file) = &self.file else {
            return Ok(());
        };
        let read = if is_piped(input) {
            Handle::stdin().ok()
        } else {
            handle(input)
        };
        if read.is_some() && read == handle(file) {
            let name = shown(file);
            return Err(format!(
                "{name} is an input, so --output will not replace it"
            ));
        }
        Ok(())
    }

    pub fn print(&self, text: &str) {
        if self.file.is_some() {
            let plain = anstream::adapter::strip_str(text);
            return self.pending.borrow_mut().extend(plain);
        }
        let mut out = anstream::stdout().lock();
        // A reader that has seen enough, such as `head`, is no error.
        if let Err(error) = out.write_all(text.as_bytes()).and_then(|()| out.flush())
            && error.kind() != ErrorKind::BrokenPipe
        {
            snippets::plain_error(&format!("cannot write the result: {error}"));
            std::process::exit(2);
        }
    }

    pub fn finish(self) -> Result<(), String> {
        let text = self.pending.into_inner();
        match self.file {
            Some(file) if !text.is_empty() => fs::write(&file, text)
                .map_err(|error| format!("cannot write {}: {error}", shown(&file))),
            _ => Ok(()),
        }
    }
}

/// Whether the shell has sent standard output or standard error to this file.
pub fn is_redirected_to(path: &Path) -> bool {
    let streams = [Handle::stdout(), Handle::stderr()];
    handle(path).is_some_and(|file| streams.into_iter().flatten().any(|stream| stream == file))
}

pub fn is_same_file(first: &Path, second: &Path) -> bool {
    handle(first).is_some_and(|first| Some(first) == handle(second))
}

/// Only a plain file is opened: a named pipe would wait for its writer.
fn handle(path: &Path) -> Option<Handle> {
    path.is_file().then(|| Handle::from_path(path).ok())?
}

/// A buffer that fails where memory runs out, and does not abort.
#[derive(Default)]
pub struct Text(pub Vec<u8>);

impl Write for Text {
    fn write(&mut self, bytes: &[u8]) -> std::io::Result<usize> {
        self.0.try_reserve(bytes.len())?;
        self.0.write(bytes)
    }

    fn flush(&mut self) -> std::io::Result<()> {
        Ok(())
    }
}
