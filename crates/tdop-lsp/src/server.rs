//! The life cycle, and handing messages to their handlers.

use std::{
    collections::{BTreeMap, BTreeSet},
    io::{self, BufReader, Read, Write},
};

use lsp_server::{ErrorCode, Message, Notification, Response};
use serde_json::{Value, json};
use tdop_python::PythonVersion;
use tdop_settings::{Finder, Settings};

use crate::{
    capabilities::Client,
    changes,
    document::Document,
    navigation,
    params::{self, Result, failure},
    structure,
    transport::{self, Incoming},
};

/// A language server for one client.
#[derive(Default)]
pub struct Server {
    phase: Phase,
    client: Client,
    target: Option<PythonVersion>,
    reads_pyproject: bool,
    /// What is wrong with the settings, and has been said.
    told_problems: BTreeSet<String>,
    documents: BTreeMap<String, Document>,
    outbox: Vec<Message>,
}

#[derive(Default, PartialEq)]
enum Phase {
    #[default]
    Waiting,
    Running,
    ShutDown,
}

/// How a server's run ended.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Exit {
    /// After a `shutdown` request; the process should exit with 0.
    Orderly,
    /// Without one; it should exit with 1.
    Abrupt,
}

/// What the handler of a request about a document works with.
pub(crate) struct Context<'a> {
    pub(crate) document: &'a Document,
    pub(crate) params: &'a Value,
    pub(crate) client: &'a Client,
    /// What the person should be told beside the answer.
    pub(crate) warnings: Vec<String>,
}

impl Server {
    /// A server that checks against the newest Python.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the version of Python to check against. The client's `pythonVersion`, in its
    /// initialization options or its `tdop` settings, overrides it.
    #[must_use]
    pub fn target(mut self, version: PythonVersion) -> Self {
        self.target = Some(version);
        self
    }

    /// Sets whether each file's `pyproject.toml` is read for its settings. A target that is set
    /// here or by the client wins over it.
    #[must_use]
    pub fn read_pyproject(mut self, read: bool) -> Self {
        self.reads_pyproject = read;
        self
    }

    /// Serves until the client says `exit` or the input ends.
    ///
    /// # Errors
    /// Only if reading or writing fails; a bad message gets an answer.
    pub fn run(mut self, input: impl Read, mut output: impl Write) -> io::Result<Exit> {
        let mut input = BufReader::with_capacity(1 << 16, input);
        while let Some(incoming) = transport::read(&mut input)? {
            match incoming {
                Incoming::Malformed(id, code, why) => {
                    transport::write_error(&mut output, id, code, &why)?
                }
                Incoming::Message(Message::Request(request)) => {
                    self.publish_diagnostics();
                    let response_result = self.request(&request.method, &request.params);
                    self.outbox.push(Response { id: request.id, response_result }.into());
                }
                Incoming::Message(Message::Notification(it)) if it.method == "exit" => break,
                Incoming::Message(Message::Notification(it)) if self.phase == Phase::Running => {
                    if let Err(error) = self.notification(&it.method, &it.params) {
                        self.tell("window/logMessage", format!("{}: {}", it.method, error.message));
                    }
                }
                Incoming::Message(_) => {}
            }
            // While more keystrokes wait, diagnostics would be stale at once.
            if input.buffer().is_empty() {
                self.publish_diagnostics();
            }
            self.outbox.drain(..).try_for_each(|message| message.write(&mut output))?;
        }
        Ok(if self.phase == Phase::ShutDown { Exit::Orderly } else { Exit::Abrupt })
    }

    fn request(&mut self, method: &str, params: &Value) -> Result<Value> {
        let handler = match (&self.phase, method) {
            (Phase::Waiting, "initialize") => return self.initialize(params),
            (Phase::Waiting, _) => {
                return Err(failure(
                    ErrorCode::ServerNotInitialized,
                    "`initialize` must come first",
                ));
            }
            (Phase::ShutDown, _) => {
                return Err(failure(ErrorCode::InvalidRequest, "the server has been shut down"));
            }
            (_, "initialize") => {
                return Err(failure(
                    ErrorCode::InvalidRequest,
                    "the server is already initialized",
                ));
            }
            (_, "shutdown") => {
                self.phase = Phase::ShutDown;
                return Ok(Value::Null);
            }
            (_, "textDocument/codeAction") => changes::code_actions,
            (_, "textDocument/prepareRename") => changes::prepare_rename,
            (_, "textDocument/rename") => changes::rename,
            (_, "textDocument/formatting" | "textDocument/rangeFormatting") => changes::format,
            (_, "textDocument/definition") => navigation::definition,
            (_, "textDocument/references") => navigation::references,
            (_, "textDocument/documentHighlight") => navigation::highlights,
            (_, "textDocument/selectionRange") => navigation::selection_ranges,
            (_, "textDocument/documentSymbol") => structure::symbols,
            (_, "textDocument/foldingRange") => structure::folds,
            (_, "textDocument/semanticTokens/full" | "textDocument/semanticTokens/range") => {
                structure::semantic_tokens
            }
            _ => {
                return Err(failure(
                    ErrorCode::MethodNotFound,
                    format!("there is no method `{method}`"),
                ));
            }
        };
        let uri = params::uri(params)?;
        let document = self.documents.get(uri).ok_or_else(|| not_open(uri))?;
        let mut context = Context { document, params, client: &self.client, warnings: Vec::new() };
        let result = handler(&mut context);
        if !context.warnings.is_empty() {
            self.tell("window/showMessage", context.warnings.join("\n"));
        }
        result
    }

    fn initialize(&mut self, params: &Value) -> Result<Value> {
        self.client =
            Client(params::get(params, "/capabilities", |it| it.is_object().then(|| it.clone()))?);
        self.phase = Phase::Running;
        self.configure(&params["initializationOptions"]);
        Ok(self.client.offer())
    }

    fn configure(&mut self, settings: &Value) {
        let Some(version) = settings.get("pythonVersion") else { return };
        match version.as_str().map(str::parse) {
            Some(Ok(version)) => {
                self.target = Some(version);
                self.load_settings();
            }
            Some(Err(error)) => self.tell("window/showMessage", format!("pythonVersion: {error}")),
            None => self.tell(
                "window/showMessage",
                r#"pythonVersion must be a string, such as "3.12""#.to_owned(),
            ),
        }
    }

    fn notification(&mut self, method: &str, params: &Value) -> Result<()> {
        let version = &params["textDocument"]["version"];
        match method {
            "textDocument/didOpen" => {
                let (uri, text) = (
                    params::uri(params)?,
                    params::get(params, "/textDocument/text", Value::as_str)?,
                );
                let mut document = Document::open(uri, text, self.client.encoding().1);
                document.version = version.clone();
                self.documents.insert(uri.to_owned(), document);
                self.load_settings();
            }
            "textDocument/didChange" => {
                let uri = params::uri(params)?;
                let document = self.documents.get_mut(uri).ok_or_else(|| not_open(uri))?;
                document.version = version.clone();
                params::get(params, "/contentChanges", Value::as_array)?
                    .iter()
                    .try_for_each(|it| document.change(it))?;
            }
            "textDocument/didClose" => {
                let uri = params::uri(params)?;
                self.documents.remove(uri).ok_or_else(|| not_open(uri))?;
                self.outbox.push(publication(json!({"uri": uri, "diagnostics": []})));
            }
            "textDocument/didSave" | "workspace/didChangeWatchedFiles" => self.load_settings(),
            "workspace/didChangeConfiguration" => {
                self.configure(params["settings"].get("tdop").unwrap_or(&params["settings"]))
            }
            _ => {}
        }
        Ok(())
    }

    /// Gives each open file its settings as they are now.
    fn load_settings(&mut self) {
        let finder = Finder::new();
        let mut problems = BTreeSet::new();

        for document in self.documents.values_mut() {
            let path = document.path().filter(|_| self.reads_pyproject);
            let settings = path.map_or(Ok(Settings::default()), |it| finder.for_file(&it));
            problems.extend(settings.as_ref().err().map(ToString::to_string));
            document.set_settings(settings.unwrap_or_default().with_python_version(self.target));
        }

        for problem in problems.difference(&self.told_problems).cloned().collect::<Vec<_>>() {
            self.tell("window/showMessage", problem);
        }
        self.told_problems = problems;
    }

    fn publish_diagnostics(&mut self) {
        for document in self.documents.values_mut().filter(|it| !it.is_published) {
            document.is_published = true;
            let found = document
                .diagnostics()
                .iter()
                .map(|it| changes::diagnostic(document, &self.client, it));
            let mut params = json!({"uri": document.uri, "diagnostics": found.collect::<Value>()});
            if self.client.can("/publishDiagnostics/versionSupport") && document.version.is_number()
            {
                params["version"] = document.version.clone();
            }
            self.outbox.push(publication(params));
        }
    }

    fn tell(&mut self, method: &str, message: String) {
        const WARNING: u8 = 2;
        self.outbox.push(
            Notification::new(method.to_owned(), json!({"type": WARNING, "message": message}))
                .into(),
        );
    }
}

fn publication(params: Value) -> Message {
    Notification::new("textDocument/publishDiagnostics".to_owned(), params).into()
}

fn not_open(uri: &str) -> lsp_server::ResponseError {
    failure(ErrorCode::InvalidParams, format!("{uri} is not open"))
}
