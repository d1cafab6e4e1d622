//! What the process of a page tells its supervisor, one line each, as it happens: a page that crashes keeps the checks
//! it has made.

/// One thing that happened on a page.
pub enum Event {
    /// A check passed.
    Pass(String),
    /// A check failed.
    Fail(String),
    /// An exception that nothing caught. As in a browser, the page's checks and its end decide whether it matters:
    /// some pages have shader source in a script element without a type.
    Exception(String),
    /// The page cannot pass, whatever its checks say.
    Error(String),
    /// A line for the console.
    Log(String),
    /// The page told the harness that it is done.
    Finished,
}

impl Event {
    /// The event that the DOM stand-in calls `kind`.
    pub fn new(kind: &str, text: String) -> Option<Self> {
        match kind {
            "pass" => Some(Self::Pass(text)),
            "fail" => Some(Self::Fail(text)),
            "exception" => Some(Self::Exception(text)),
            "error" => Some(Self::Error(text)),
            "log" => Some(Self::Log(text)),
            "finished" => Some(Self::Finished),
            _ => None,
        }
    }

    /// Writes an event to standard output.
    pub fn send(kind: &str, text: &str) {
        println!("{}", serde_json::json!([kind, text]));
    }

    /// Reads a line back. Anything else, such as a driver's chatter, is a line for the console.
    pub fn parse(line: String) -> Self {
        serde_json::from_str::<(String, String)>(&line)
            .ok()
            .and_then(|(kind, text)| Self::new(&kind, text))
            .unwrap_or(Self::Log(line))
    }
}
