//! `explore` as a process. Its page has tests of its own.

use std::io::{Read, Write};
use std::net::{TcpListener, TcpStream};

use crate::Sandbox;

#[test]
fn the_first_line_is_the_address_of_the_page() {
    let sandbox = Sandbox::new();
    let server = sandbox.serve("wordwalk explore 'a*' --port 0 --no-open");
    let host = server.first_line.strip_prefix("http://").unwrap().trim_end_matches('/');
    assert!(host.starts_with("127.0.0.1:"), "{host}");
    let (mut stream, mut page) = (TcpStream::connect(host).unwrap(), String::new());
    write!(stream, "GET / HTTP/1.1\r\nHost: {host}\r\nConnection: close\r\n\r\n").unwrap();
    stream.read_to_string(&mut page).unwrap();
    assert!(page.starts_with("HTTP/1.1 200") && page.contains("<title>wordwalk</title>"), "{page}");
}

#[test]
#[cfg(target_os = "linux")]
fn a_browser_is_given_the_address() {
    let sandbox = Sandbox::new();
    sandbox.stdout(r#"mkfifo opened; printf '#!/bin/sh\necho "$1" > opened\n' > ../bin/xdg-open; chmod +x ../bin/xdg-open"#);
    let server = sandbox.serve("wordwalk explore");
    assert_eq!(sandbox.stdout("timeout 60 cat opened").trim_end(), server.first_line);
}

#[test]
fn a_taken_port_and_a_bad_option_are_named() {
    let taken = TcpListener::bind("127.0.0.1:0").unwrap();
    let port = taken.local_addr().unwrap().port();
    for (options, cause) in
        [("", "cannot listen on port"), ("--not '('", "--not"), ("-f missing", "cannot read")]
    {
        let outcome = Sandbox::new().run(&format!("wordwalk explore --no-open --port {port} {options}"));
        assert!(outcome.status == 2 && outcome.stderr.contains(cause), "{}", outcome.stderr);
    }
}
