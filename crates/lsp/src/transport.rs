//! Messages on standard input and output.
//!
//! tower-lsp's own loop ends at the first malformed message, outlives `exit`, and may reorder
//! edits. This one drives the same service without those faults.

use std::io::{self, BufRead, Read, Write};
use std::panic::AssertUnwindSafe;

use futures::{FutureExt, SinkExt, StreamExt};
use serde::Serialize;
use serde_json::Value;
use tokio::sync::mpsc;
use tower_lsp::jsonrpc::{Error, Id, Request, Response};
use tower_lsp::{ClientSocket, LanguageServer, LspService};
use tower_service::Service;

/// Serves until `exit` or the end of input. Returns whether the client asked to shut down first.
pub(crate) async fn run<S: LanguageServer>(
    mut service: LspService<S>,
    socket: ClientSocket,
) -> bool {
    let (sender, mut incoming) = mpsc::unbounded_channel();
    std::thread::spawn(move || {
        let mut input = io::stdin().lock();
        while let Ok(body) = read_frame(&mut input)
            && sender.send(decode(&body)).is_ok()
        {}
    });
    let (outgoing, mut replies) = socket.split();
    tokio::spawn(outgoing.for_each(|request| async move { send(&request) }));

    let mut shut_down = false;
    while let Some(message) = incoming.recv().await {
        match message {
            Message::Malformed(id, error) => send(&Response::from_error(id, error)),
            Message::Reply(reply) => drop(replies.send(reply).await),
            Message::Call(request) if request.method() == "exit" => break,
            Message::Call(request) => {
                shut_down |= request.method() == "shutdown";
                dispatch(&mut service, request);
            }
        }
    }
    shut_down
}

/// Runs a handler up to its first wait before the next message is looked at, which keeps edits
/// and the requests between them in order.
fn dispatch<S: LanguageServer>(service: &mut LspService<S>, request: Request) {
    let id = request.id().cloned();
    let handler = AssertUnwindSafe(service.call(request)).catch_unwind();
    let mut task = Box::pin(async move {
        let response = match handler.await {
            Ok(result) => result.ok().flatten(),
            Err(_) => id.map(|id| Response::from_error(id, Error::internal_error())),
        };
        if let Some(response) = response {
            send(&response);
        }
    });
    if task.as_mut().now_or_never().is_none() {
        tokio::spawn(task);
    }
}

enum Message {
    Call(Request),
    Reply(Response),
    Malformed(Id, Error),
}

fn decode(body: &[u8]) -> Message {
    let Ok(Value::Object(mut fields)) = serde_json::from_slice(body) else {
        return Message::Malformed(Id::Null, Error::parse_error());
    };
    // Some clients send `"params": null` with `shutdown`, which tower-lsp refuses.
    fields.retain(|name, value| name != "params" || !value.is_null());
    let id = fields.get("id").and_then(|id| serde_json::from_value(id.clone()).ok());
    let message = if fields.contains_key("method") {
        serde_json::from_value(Value::Object(fields)).map(Message::Call)
    } else {
        serde_json::from_value(Value::Object(fields)).map(Message::Reply)
    };
    message.unwrap_or_else(|_| Message::Malformed(id.unwrap_or(Id::Null), Error::invalid_request()))
}

/// The next body. Whatever precedes a valid `Content-Length` header is skipped.
fn read_frame(input: &mut impl BufRead) -> io::Result<Vec<u8>> {
    let mut length = None;
    loop {
        let mut line = Vec::new();
        if input.read_until(b'\n', &mut line)? == 0 {
            return Err(io::ErrorKind::UnexpectedEof.into());
        }
        let line = String::from_utf8_lossy(&line).trim().to_ascii_lowercase();
        if let Some((_, value)) = line.rsplit_once("content-length:") {
            length = value.trim().parse().ok();
        } else if let (Some(length), true) = (length, line.is_empty()) {
            let mut body = Vec::new();
            input.take(length).read_to_end(&mut body)?;
            return Ok(body);
        }
    }
}

fn send(message: &impl Serialize) {
    let Ok(body) = serde_json::to_string(message) else { return };
    let mut output = io::stdout().lock();
    // A client that has gone has closed our input too, and that ends the loop.
    let _ = write!(output, "Content-Length: {}\r\n\r\n{body}", body.len())
        .and_then(|()| output.flush());
}
