//! Just enough of the DevTools protocol to use a page in headless Chromium. It is spoken over a
//! pipe, so no port is opened.

use std::{
    env, fs,
    io::{BufRead, BufReader, Write},
    os::unix::fs::MetadataExt,
    path::PathBuf,
    process::{Child, Command, Stdio},
    sync::{
        Mutex, MutexGuard, PoisonError,
        mpsc::{self, Receiver},
    },
    thread,
    time::Duration,
};

use serde_json::{Value, json};
use tempfile::TempDir;

const TIMEOUT: Duration = Duration::from_secs(120);

const FLAGS: &[&str] = &[
    "--headless",
    "--remote-debugging-pipe",
    "--no-first-run",
    "--disable-gpu",
    "--disable-quic",
    "--disable-sync",
    "--disable-background-networking",
    "--disable-component-update",
    // Keeps a sandboxed frame in the page's process, where one session can reach it.
    "--disable-features=IsolateSandboxedIframes",
];

/// Browsers are heavy, so the tests take turns.
static TURN: Mutex<()> = Mutex::new(());

fn find_chromium() -> Option<PathBuf> {
    if let Some(path) = env::var_os("CHROMIUM") {
        return Some(path.into());
    }
    let names = ["chromium", "chromium-browser", "google-chrome"];
    env::split_paths(&env::var_os("PATH")?)
        .flat_map(|folder| names.map(|name| folder.join(name)))
        .find(|path| path.is_file())
}

pub(crate) struct Browser {
    process: Child,
    messages: Receiver<Value>,
    events: Vec<Value>,
    session: Option<Value>,
    /// The frame in which scripts run, if it is not the page itself.
    context: Option<Value>,
    last_id: u64,
    folder: TempDir,
    _turn: MutexGuard<'static, ()>,
}

impl Browser {
    /// A browser that shows `html`, or `None` if there is no Chromium.
    pub(crate) fn open(html: &str) -> Option<Browser> {
        let Some(chromium) = find_chromium() else {
            // Unlike `eprintln!`, this is not hidden when the test passes.
            let notice = b"skipped: no chromium on PATH, and CHROMIUM is not set\n";
            std::io::stderr().write_all(notice).unwrap();
            return None;
        };

        let mut browser = Browser::start(chromium);
        browser.open_tab();
        browser.load(html);
        Some(browser)
    }

    fn start(chromium: PathBuf) -> Browser {
        let turn = TURN.lock().unwrap_or_else(PoisonError::into_inner);
        let folder = TempDir::new().unwrap();
        let is_root = folder.path().metadata().unwrap().uid() == 0;

        // Chromium reads descriptor 3 and writes descriptor 4.
        let mut process = Command::new("sh")
            .args(["-c", r#"exec "$0" "$@" 3<&0 4>&1 </dev/null >&2"#])
            .arg(chromium)
            .args(FLAGS)
            .args(is_root.then_some("--no-sandbox"))
            .arg(format!("--user-data-dir={}", folder.path().join("profile").display()))
            .arg("about:blank")
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(fs::File::create(folder.path().join("log")).unwrap())
            .spawn()
            .unwrap();

        let output = BufReader::new(process.stdout.take().unwrap());
        let (sender, messages) = mpsc::channel();
        thread::spawn(move || {
            for message in output.split(0).map_while(Result::ok) {
                _ = sender.send(serde_json::from_slice(&message).unwrap());
            }
        });

        Browser {
            process,
            messages,
            events: Vec::new(),
            session: None,
            context: None,
            last_id: 0,
            folder,
            _turn: turn,
        }
    }

    fn open_tab(&mut self) {
        let target = self.call("Target.createTarget", json!({"url": "about:blank"}));
        let attach = json!({"targetId": target["targetId"], "flatten": true});
        self.session = Some(self.call("Target.attachToTarget", attach)["sessionId"].take());

        for domain in ["Page", "Runtime", "Log"] {
            self.call(&format!("{domain}.enable"), json!({}));
        }
        self.resize(1200, 800);
    }

    pub(crate) fn resize(&mut self, width: u32, height: u32) {
        let size =
            json!({"width": width, "height": height, "deviceScaleFactor": 1, "mobile": false});
        self.call("Emulation.setDeviceMetricsOverride", size);
    }

    pub(crate) fn load(&mut self, html: &str) {
        let path = self.folder.path().join(format!("{}.html", self.last_id));
        fs::write(&path, html).unwrap();

        let loads_before = self.count_events("Page.loadEventFired");
        self.call("Page.navigate", json!({"url": format!("file://{}", path.display())}));
        while self.count_events("Page.loadEventFired") == loads_before {
            let event = self.receive();
            self.events.push(event);
        }
    }

    fn count_events(&self, method: &str) -> usize {
        self.events.iter().filter(|event| event["method"] == method).count()
    }

    /// From now on, scripts run in the page's first frame.
    pub(crate) fn enter_frame(&mut self) {
        let tree = self.call("Page.getFrameTree", json!({}));
        let frame = json!({"frameId": tree["frameTree"]["childFrames"][0]["frame"]["id"]});
        self.context =
            Some(self.call("Page.createIsolatedWorld", frame)["executionContextId"].take());
    }

    fn receive(&self) -> Value {
        self.messages.recv_timeout(TIMEOUT).unwrap_or_else(|error| {
            let log = fs::read_to_string(self.folder.path().join("log")).unwrap_or_default();
            panic!("Chromium does not answer: {error}\n{log}")
        })
    }

    pub(crate) fn call(&mut self, method: &str, params: Value) -> Value {
        self.last_id += 1;
        let mut request = json!({"id": self.last_id, "method": method, "params": params});
        if let Some(session) = &self.session {
            request["sessionId"] = session.clone();
        }
        let input = self.process.stdin.as_mut().unwrap();
        input.write_all(format!("{request}\0").as_bytes()).unwrap();

        loop {
            let mut message = self.receive();
            if message["id"] == self.last_id {
                assert!(message["error"].is_null(), "{method}: {message}");
                return message["result"].take();
            }
            self.events.push(message);
        }
    }

    /// The value of a JavaScript expression, once the page has been drawn.
    pub(crate) fn eval(&mut self, expression: &str) -> Value {
        let drawn = "new Promise((done) => requestAnimationFrame(() => setTimeout(done)))";
        let expression = format!("{drawn}.then(() => {expression})");
        let mut params =
            json!({"expression": expression, "awaitPromise": true, "returnByValue": true});
        if let Some(context) = &self.context {
            params["contextId"] = context.clone();
        }

        let mut reply = self.call("Runtime.evaluate", params);
        assert!(reply["exceptionDetails"].is_null(), "{expression}: {reply}");
        reply["result"]["value"].take()
    }

    /// The text of each element that `selector` matches.
    pub(crate) fn texts(&mut self, selector: &str) -> Vec<String> {
        let texts =
            format!("[...document.querySelectorAll(`{selector}`)].map((it) => it.textContent)");
        serde_json::from_value(self.eval(&texts)).unwrap()
    }

    pub(crate) fn text(&mut self, selector: &str) -> String {
        self.texts(selector).concat()
    }

    /// Moves the pointer to the first match of `selector` that contains `text`, and says where.
    pub(crate) fn hover(&mut self, selector: &str, text: &str) -> Value {
        let matches = format!("[...document.querySelectorAll(`{selector}`)]");
        let target = format!("{matches}.find((it) => it.textContent.includes({}))", json!(text));
        let area = self.eval(&format!("{target}.getBoundingClientRect().toJSON()"));

        let middle = |from: &str, to: &str| {
            f64::midpoint(area[from].as_f64().unwrap(), area[to].as_f64().unwrap())
        };
        let event = json!({"type": "mouseMoved", "x": middle("left", "right"), "y": middle("top", "bottom")});
        self.call("Input.dispatchMouseEvent", event.clone());
        event
    }

    pub(crate) fn click(&mut self, selector: &str, text: &str) {
        let mut event = self.hover(selector, text);
        event["button"] = json!("left");
        event["clickCount"] = json!(1);
        for action in ["mousePressed", "mouseReleased"] {
            event["type"] = json!(action);
            self.call("Input.dispatchMouseEvent", event.clone());
        }
    }

    /// Presses each of the keys, which are named as in `KeyboardEvent.key` and set apart by spaces.
    pub(crate) fn press(&mut self, keys: &str) {
        for key in keys.split(' ') {
            // The browser acts on these two itself, and knows them by their codes.
            let mut event = match key {
                "Tab" => json!({"key": key, "windowsVirtualKeyCode": 9}),
                "Enter" => json!({"key": key, "windowsVirtualKeyCode": 13, "text": "\r"}),
                _ => json!({"key": key}),
            };
            for action in ["keyDown", "keyUp"] {
                event["type"] = json!(action);
                self.call("Input.dispatchKeyEvent", event.clone());
            }
        }
    }

    /// Takes the exceptions and the console's errors so far, such as breaches of the page's policy.
    pub(crate) fn take_errors(&mut self) -> Vec<String> {
        let is_error = |event: &mut Value| {
            event["method"] == "Runtime.exceptionThrown"
                || event["params"]["entry"]["level"] == "error"
        };
        self.events.extract_if(.., is_error).map(|event| event.to_string()).collect()
    }
}

impl Drop for Browser {
    /// Also fails the test if the page had an error.
    fn drop(&mut self) {
        if thread::panicking() {
            _ = self.process.kill();
        }
        // Chromium exits when its input is closed, as `wait` does first.
        _ = self.process.wait();

        let errors = self.take_errors();
        assert!(thread::panicking() || errors.is_empty(), "{errors:#?}");
    }
}
