//! From a typed character to its published diagnostics, through the pipes of `tdop lsp`.

use std::{
    hint::black_box,
    io::{BufRead, BufReader, Read, Write},
    path::Path,
    process::{Child, ChildStdin, ChildStdout, Stdio},
    time::Instant,
};

use anyhow::{Context, Result};
use serde_json::{Value, json};
use tdop::{AstNode, ColumnUnit, LineCol, LineIndex};
use tdop_python::{ast, layout};

use crate::{
    process::{self, TDOP},
    timing::{percentile, seconds},
};

const LINES: usize = 10_000;
const PLACES: usize = 40;
/// Most of its prefixes are syntax errors.
const TYPED: &str = "total = f(a, 'b')[0]; ";
const URI: &str = "untitled:long.py";

struct Server {
    process: Child,
    input: ChildStdin,
    output: BufReader<ChildStdout>,
    version: u32,
}

impl Server {
    fn with(text: &str) -> Result<Self> {
        let mut command = process::command(Path::new("."), &[TDOP, "lsp"]);
        let mut process = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
        let input = process.stdin.take().context("no pipe")?;
        let output = BufReader::new(process.stdout.take().context("no pipe")?);
        let mut server = Server { process, input, output, version: 0 };

        server.request("initialize", json!({"capabilities": {}}))?;
        let item = json!({"uri": URI, "languageId": "python", "version": 0, "text": text});
        server.exchange(
            json!({"method": "textDocument/didOpen", "params": {"textDocument": item}}),
        )?;
        Ok(server)
    }

    /// Sends a message, and gives the seconds until the server has sent one back.
    fn exchange(&mut self, mut message: Value) -> Result<f64> {
        message["jsonrpc"] = "2.0".into();
        let body = message.to_string();
        let framed = format!("Content-Length: {}\r\n\r\n{body}", body.len());

        let began = Instant::now();
        self.input.write_all(framed.as_bytes())?;
        let mut header = String::new();
        self.output.read_line(&mut header)?;
        let len: usize = header.rsplit(' ').next().unwrap_or_default().trim().parse()?;

        let mut reply = vec![0; "\r\n".len() + len];
        self.output.read_exact(&mut reply)?;
        let elapsed = began.elapsed().as_secs_f64();

        let head = String::from_utf8_lossy(&reply[..reply.len().min(80)]).into_owned();
        let is_answer = head.contains("\"result\"") || head.contains("publishDiagnostics");
        anyhow::ensure!(is_answer, "the server said {head}");
        Ok(elapsed)
    }

    fn request(&mut self, method: &str, params: Value) -> Result<f64> {
        self.exchange(json!({"id": 1, "method": method, "params": params}))
    }

    fn replace(&mut self, at: LineCol, len: usize, text: &str) -> Result<f64> {
        self.version += 1;
        let position = |more| json!({"line": at.line, "character": at.column as usize + more});
        let change = json!({"range": {"start": position(0), "end": position(len)}, "text": text});

        let document = json!({"uri": URI, "version": self.version});
        let params = json!({"textDocument": document, "contentChanges": [change]});
        self.exchange(json!({"method": "textDocument/didChange", "params": params}))
    }

    /// Types a statement, and takes it out again. It gives the time of each key.
    fn type_at(&mut self, place: LineCol) -> Result<Vec<f64>> {
        let at = |index: usize| LineCol { column: place.column + index as u32, ..place };
        let times = (0..TYPED.len()).map(|index| self.replace(at(index), 0, &TYPED[index..=index]));
        let times = times.collect();

        self.replace(place, TYPED.len(), "")?;
        times
    }

    /// The median time of a request that follows a key.
    fn after_key(&mut self, places: &[LineCol], method: &str, mut params: Value) -> Result<f64> {
        params["textDocument"] = json!({"uri": URI});

        let mut times = Vec::new();
        for &place in &places[..7] {
            self.replace(place, 0, "a; ")?;
            times.push(self.request(method, params.clone())?);
            self.replace(place, 3, "")?;
        }
        Ok(percentile(&times, 50))
    }

    fn resident_kilobytes(&self) -> Result<f64> {
        let status = std::fs::read_to_string(format!("/proc/{}/status", self.process.id()))?;
        let line = status.lines().find(|it| it.starts_with("VmRSS")).context("no VmRSS")?;
        Ok(line.split_whitespace().nth(1).unwrap_or_default().parse()?)
    }
}

/// A text, and places all over it at which a statement starts its line.
struct Sample {
    server: Server,
    places: Vec<LineCol>,
    times: Vec<f64>,
    /// The seconds that it takes to parse and check afresh.
    afresh: f64,
}

impl Sample {
    fn new(text: &str) -> Result<Self> {
        let lines = LineIndex::new(text);
        let statements = tdop_python::parse(text).tree().descendants::<ast::AssignStmt>();
        let starts = statements.filter_map(|it| tdop::tree::first_token(it.syntax()));
        let all: Vec<_> = starts.filter(layout::starts_logical_line).collect();

        let chosen = all.iter().step_by(all.len() / PLACES).take(PLACES);
        let places = chosen.map(|it| lines.line_col(it.text_range().start(), ColumnUnit::Utf16));

        let check = || drop(black_box(tdop_python::parse(text).check(&Default::default())));
        let afresh = percentile(&[(); 7].map(|()| seconds(check)), 50);
        Ok(Sample {
            server: Server::with(text)?,
            places: places.collect(),
            times: Vec::new(),
            afresh,
        })
    }

    fn report(&mut self, what: &str) -> Result<f64> {
        let [median, slow] = [50, 95].map(|it| percentile(&self.times, it));
        println!(
            "{what}: {:.2} ms (95th percentile {:.2}), {:.0} x the speed of a fresh parse and check",
            median * 1e3,
            slow * 1e3,
            self.afresh / median
        );

        let screen =
            json!({"start": {"line": 5000, "character": 0}, "end": {"line": 5060, "character": 0}});
        let requests = [
            ("semanticTokens/range", json!({"range": screen})),
            ("semanticTokens/full", json!({})),
            ("foldingRange", json!({})),
        ];
        for (name, params) in requests {
            let time =
                self.server.after_key(&self.places, &format!("textDocument/{name}"), params)?;
            println!("  then {name}: {:.1} ms", time * 1e3);
        }
        Ok(median)
    }
}

pub fn run(texts: &[String]) -> Result<()> {
    let text = joined(texts)?;
    let mut short = Sample::new(&text)?;
    let mut long = Sample::new(&text.repeat(10))?;

    for index in 0..PLACES {
        for sample in [&mut short, &mut long] {
            sample.times.extend(sample.server.type_at(sample.places[index])?);
        }
    }
    let once = short.report(&format!("{} lines", text.lines().count()))?;
    let tenfold = long.report("ten times that")?;
    println!("ten times the file takes {:.1} x the time", tenfold / once);

    let Sample { mut server, places, .. } = short;
    let mut after_edits = |count: usize| {
        for &place in places.iter().cycle().take(count.div_ceil(TYPED.len() + 1)) {
            server.type_at(place)?;
        }
        server.resident_kilobytes()
    };
    let warm = after_edits(5_000)?;
    println!("100,000 more edits: {:.2} x the memory", after_edits(100_000)? / warm);
    Ok(())
}

/// Short files that have no diagnostic in any place, one after another.
fn joined(texts: &[String]) -> Result<String> {
    let is_fit = |text: &&String| {
        let twice = tdop_python::parse(&text.repeat(2));
        text.ends_with('\n')
            && text.lines().count() < 1000
            && twice.check(&Default::default()).is_empty()
    };

    let mut whole = String::new();
    for text in texts.iter().filter(is_fit) {
        whole += text;
        if whole.lines().count() >= LINES {
            return Ok(whole);
        }
    }
    anyhow::bail!("the files have fewer than {LINES} lines")
}
