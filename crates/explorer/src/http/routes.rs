//! From a request to its response, with the checks on the way.

use std::cell::Cell;
use std::sync::Arc;
use std::time::Instant;

use http_body_util::{BodyExt, Full, Limited};
use hyper::body::{Bytes, Incoming};
use hyper::header::{self, HeaderMap};
use hyper::{Method, Request, Response, StatusCode};
use language::automata::Canceller;

use super::assets;
use super::turns::Turns;
use crate::answers::{self, Answerer, Question};
use crate::setup::Setup;

const MOST_BODY_BYTES: usize = 1 << 20;
/// The page may use its own files and ask its own server, and nothing else.
const POLICY: &str = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; \
                      base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

type Refusal = (StatusCode, &'static str);

pub(super) struct Routes {
    answerer: Arc<Answerer>,
    turns: Arc<Turns>,
    /// The names of this server. Any other is a foreign site's, even if it resolves to the loopback address.
    hosts: Vec<String>,
}

impl Routes {
    pub(super) fn new(setup: Setup, port: u16) -> Self {
        // Browsers leave out the default port.
        let suffix = if port == 80 { String::new() } else { format!(":{port}") };
        let hosts = ["127.0.0.1", "localhost"].map(|name| format!("{name}{suffix}")).into();
        Self { turns: Arc::new(Turns::new(setup.budget)), answerer: Arc::new(Answerer::new(setup)), hosts }
    }

    pub(super) async fn respond(&self, request: Request<Incoming>) -> Response<Full<Bytes>> {
        let (status, media_type, body) = match self.route(request).await {
            Ok((media_type, body)) => (StatusCode::OK, media_type, body),
            Err((status, cause)) => (status, "text/plain; charset=utf-8", cause.into()),
        };
        Response::builder()
            .status(status)
            .header(header::CONTENT_TYPE, media_type)
            .header(header::CONTENT_SECURITY_POLICY, POLICY)
            .header(header::X_CONTENT_TYPE_OPTIONS, "nosniff")
            .header(header::CACHE_CONTROL, "no-store")
            .body(Full::new(body))
            .expect("the headers are constants")
    }

    async fn route(&self, request: Request<Incoming>) -> Result<(&'static str, Bytes), Refusal> {
        if !self.is_ours(request.headers()) {
            return Err((StatusCode::FORBIDDEN, "this server answers only its own page"));
        }
        match (request.method(), request.uri().path()) {
            (&Method::POST, "/ask") => Ok(("application/json", self.ask(request.into_body()).await?.into())),
            (&Method::GET | &Method::HEAD, path) => {
                let (media_type, content) =
                    assets::find(path).ok_or((StatusCode::NOT_FOUND, "no such page"))?;
                Ok((media_type, content.into()))
            }
            _ => Err((StatusCode::METHOD_NOT_ALLOWED, "no such method here")),
        }
    }

    fn is_ours(&self, headers: &HeaderMap) -> bool {
        let is_host = |name: &[u8]| self.hosts.iter().any(|host| host.as_bytes().eq_ignore_ascii_case(name));
        let all = |name| headers.get_all(name).into_iter().map(|value| value.as_bytes());
        headers.contains_key(header::HOST)
            && all(header::HOST).all(is_host)
            && all(header::ORIGIN).all(|origin| origin.strip_prefix(b"http://").is_some_and(is_host))
    }

    async fn ask(&self, body: Incoming) -> Result<String, Refusal> {
        let patience = self.answerer.setup.patience;
        let body = tokio::time::timeout(patience, Limited::new(body, MOST_BODY_BYTES).collect())
            .await
            .map_err(|_| (StatusCode::REQUEST_TIMEOUT, "the request came too slowly"))?
            .map_err(|_| (StatusCode::PAYLOAD_TOO_LARGE, "a request may have at most 1 MiB"))?;
        let question: Question = serde_json::from_slice(&body.to_bytes())
            .map_err(|_| (StatusCode::BAD_REQUEST, "the request is no question of the page"))?;

        let canceller = Canceller::new();
        let (answerer, turns) = (Arc::clone(&self.answerer), Arc::clone(&self.turns));
        let work = move || {
            answers::reply(turns.take(|budget| {
                // The time runs from here, so that slow questions cannot use up that of a quick one behind them.
                RUNNING.set(Some((Instant::now() + patience, canceller)));
                answerer.answer(&question, budget.with_interrupt(must_stop))
            }))
        };
        let _waiting = CancelOnDrop(canceller);
        let answer = tokio::task::spawn_blocking(work).await;
        answer.map_err(|_| (StatusCode::INTERNAL_SERVER_ERROR, "the server failed; its terminal says why"))
    }
}

thread_local! {
    /// What ends the request that this thread works on. It is not in the budget itself, because a pattern keeps the
    /// budget that it was read under, and serves later requests too.
    static RUNNING: Cell<Option<(Instant, Canceller)>> = const { Cell::new(None) };
}

fn must_stop() -> bool {
    RUNNING.get().is_some_and(|(deadline, canceller)| canceller.is_cancelled() || deadline <= Instant::now())
}

/// The page hangs up on a question that a newer keystroke has outdated, and hyper then drops the wait for it. After
/// an answer, cancelling gives the canceller's memory back.
struct CancelOnDrop(Canceller);

impl Drop for CancelOnDrop {
    fn drop(&mut self) {
        self.0.cancel();
    }
}
