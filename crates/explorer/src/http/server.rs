//! The socket and its connections.

use std::convert::Infallible;
use std::io;
use std::net::{Ipv4Addr, TcpListener};
use std::sync::Arc;
use std::time::Duration;

use hyper::server::conn::http1;
use hyper::service::service_fn;
use hyper_util::rt::{TokioIo, TokioTimer};

use super::routes::Routes;
use super::turns::WORKERS;
use crate::setup::Setup;

const MOST_HEADER_BYTES: usize = 64 << 10;

/// The page's server, on the loopback address.
///
/// ```
/// let server = explorer::Server::bind(explorer::Setup::new(), 0)?;
/// assert!(server.address().starts_with("http://127.0.0.1:"));
/// # Ok::<(), std::io::Error>(())
/// ```
#[derive(Debug)]
pub struct Server {
    listener: TcpListener,
    port: u16,
    setup: Setup,
}

impl Server {
    /// Takes a port, or any free one for 0. Connections wait from now on, until it [runs](Self::run).
    ///
    /// # Errors
    /// If the port is taken or forbidden.
    pub fn bind(setup: Setup, port: u16) -> io::Result<Self> {
        let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, port))?;
        Ok(Self { port: listener.local_addr()?.port(), listener, setup })
    }

    /// The page's address, such as `http://127.0.0.1:8000/`.
    pub fn address(&self) -> String {
        format!("http://{}:{}/", Ipv4Addr::LOCALHOST, self.port)
    }

    /// Serves until the process ends.
    ///
    /// # Errors
    /// If it cannot start. It returns for no other reason.
    pub fn run(self) -> io::Result<()> {
        let routes = Arc::new(Routes::new(self.setup, self.port));
        let runtime = tokio::runtime::Builder::new_current_thread()
            .enable_all()
            .max_blocking_threads(WORKERS)
            .build()?;
        self.listener.set_nonblocking(true)?;
        runtime.block_on(async {
            let listener = tokio::net::TcpListener::from_std(self.listener)?;
            loop {
                match listener.accept().await {
                    Ok((stream, _)) => drop(tokio::spawn(converse(stream, Arc::clone(&routes)))),
                    // A client gave up, or descriptors ran out. Both pass.
                    Err(_) => tokio::time::sleep(Duration::from_millis(50)).await,
                }
            }
        })
    }
}

async fn converse(stream: tokio::net::TcpStream, routes: Arc<Routes>) {
    let service = service_fn(|request| async { Ok::<_, Infallible>(routes.respond(request).await) });
    // An error here is the client's, and ends only its own connection.
    let _ = http1::Builder::new()
        .timer(TokioTimer::new())
        .max_header_size(MOST_HEADER_BYTES)
        .serve_connection(TokioIo::new(stream), service)
        .await;
}
