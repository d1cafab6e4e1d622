//! dEQP's log, the `.qpa` file.

/// How a case ended.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Outcome {
    /// dEQP's status code, or `Crash` or `Missing`.
    pub status: String,
    pub details: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    Passed,
    /// Khronos counts a warning as a pass.
    Warned,
    NotSupported,
    Failed,
}

impl Outcome {
    pub fn new(status: &str, details: &str) -> Self {
        Self { status: status.to_owned(), details: details.replace(['\n', '\t'], " ") }
    }

    pub fn verdict(&self) -> Verdict {
        match self.status.as_str() {
            "Pass" => Verdict::Passed,
            "QualityWarning" | "CompatibilityWarning" => Verdict::Warned,
            "NotSupported" => Verdict::NotSupported,
            _ => Verdict::Failed,
        }
    }
}

/// Each case that was begun, in order.
pub fn outcomes(log: &str) -> impl Iterator<Item = (&str, Outcome)> {
    log.split("#beginTestCaseResult ").skip(1).map(|case| {
        let (name, body) = case.split_once('\n').unwrap_or((case, ""));
        (name, outcome(body))
    })
}

fn outcome(body: &str) -> Outcome {
    if let Some(reason) = between(body, "#terminateTestCaseResult ", "\n") {
        return Outcome::new(reason, "dEQP ended the case");
    }
    let result = between(body, "<Result StatusCode=\"", "</Result>").and_then(|result| result.split_once("\">"));
    match result {
        Some((status, details)) if body.contains("#endTestCaseResult") => Outcome::new(status, details),
        _ => Outcome::new("Crash", "the log ends inside the case"),
    }
}

/// The lines of text that the cases wrote.
pub fn texts(log: &str) -> impl Iterator<Item = &str> {
    log.split("<Text>").skip(1).filter_map(|text| Some(text.split_once("</Text>")?.0))
}

fn between<'a>(text: &'a str, start: &str, end: &str) -> Option<&'a str> {
    Some(text.split_once(start)?.1.split_once(end)?.0)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_case_that_does_not_reach_its_end_fails() {
        let log = "#beginSession\n\
            #beginTestCaseResult a\n<Result StatusCode=\"Pass\">Pass</Result>\n#endTestCaseResult\n\
            #beginTestCaseResult b\n<Result StatusCode=\"NotSupported\">No\nway</Result>\n#endTestCaseResult\n\
            #beginTestCaseResult c\n#terminateTestCaseResult Timeout\n\
            #beginTestCaseResult d\n<Result StatusCode=\"Pass\">Pass</Result>\n";
        let found: Vec<_> = outcomes(log).map(|(name, outcome)| (name, outcome.verdict())).collect();
        let expected = [Verdict::Passed, Verdict::NotSupported, Verdict::Failed, Verdict::Failed];
        assert_eq!(found, ["a", "b", "c", "d"].into_iter().zip(expected).collect::<Vec<_>>());
    }
}
