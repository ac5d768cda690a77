//! The page's files. They are compiled in, so no path of a request ever reaches the file system.

/// Pairs each name in `page/` with its content.
macro_rules! embedded {
    ($($name:literal),* $(,)?) => { &[$(($name, include_str!(concat!("../../page/", $name)))),*] };
}

const FILES: &[(&str, &str)] = embedded![
    "address.js",
    "api.js",
    "base.css",
    "cases.js",
    "chart.js",
    "compare.js",
    "controls.css",
    "copy.js",
    "counts.js",
    "diagram.js",
    "dom.js",
    "examples.js",
    "field.js",
    "files.js",
    "icon.svg",
    "index.html",
    "keys.js",
    "main.js",
    "narrow.css",
    "panels.css",
    "player.js",
    "settings.js",
    "source.js",
    "test.js",
    "text.js",
    "tiles.js",
    "transport.js",
    "walk.css",
];

/// The media type and the content at a path.
pub(super) fn find(path: &str) -> Option<(&'static str, &'static str)> {
    let wanted = if path == "/" { "index.html" } else { path.strip_prefix('/')? };
    let &(name, content) = FILES.iter().find(|(name, _)| *name == wanted)?;
    let media_type = match name.rsplit_once('.') {
        Some((_, "html")) => "text/html; charset=utf-8",
        Some((_, "css")) => "text/css; charset=utf-8",
        Some((_, "js")) => "text/javascript; charset=utf-8",
        Some((_, "svg")) => "image/svg+xml",
        _ => unreachable!("{name} has no media type"),
    };
    Some((media_type, content))
}
