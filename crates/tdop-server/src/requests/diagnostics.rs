//! Diagnostics, as the protocol has them.

use gen_lsp_types as lsp;
use tdop::{Diagnostic, Label};

use super::context::{Context, result_id};
use crate::{client::Client, document::Document, file::File, protocol::Result};

pub(crate) fn publication(file: &File, client: &Client) -> lsp::PublishDiagnosticsParams {
    lsp::PublishDiagnosticsParams {
        uri: file.document.lsp_uri(),
        version: file.version.filter(|_| client.takes_diagnostic_versions),
        diagnostics: all(file, client),
    }
}

pub(super) fn pull(
    cx: Context<'_>,
    params: lsp::DocumentDiagnosticParams,
) -> Result<lsp::DocumentDiagnosticReport> {
    let items = all(cx.file, cx.client);
    let result_id = result_id(&items);

    if params.previous_result_id.as_ref() == Some(&result_id) {
        let report = lsp::RelatedUnchangedDocumentDiagnosticReport {
            unchanged_document_diagnostic_report: lsp::UnchangedDocumentDiagnosticReport {
                result_id,
            },
            related_documents: None,
        };
        return Ok(report.into());
    }

    let report = lsp::RelatedFullDocumentDiagnosticReport {
        full_document_diagnostic_report: lsp::FullDocumentDiagnosticReport {
            result_id: Some(result_id),
            items,
        },
        related_documents: None,
    };
    Ok(report.into())
}

fn all(file: &File, client: &Client) -> Vec<lsp::Diagnostic> {
    file.diagnostics().iter().map(|it| convert(&file.document, client, it)).collect()
}

pub(super) fn convert(document: &Document, client: &Client, it: &Diagnostic) -> lsp::Diagnostic {
    let severity = match it.is_error() {
        true => lsp::DiagnosticSeverity::Error,
        false => lsp::DiagnosticSeverity::Warning,
    };
    let related = |label: &Label| lsp::DiagnosticRelatedInformation {
        location: document.location(label.range),
        message: label.message.clone(),
    };
    let has_related = client.takes_related_information && !it.labels().is_empty();

    lsp::Diagnostic {
        range: document.range(it.range()),
        severity: Some(severity),
        code: Some(it.code().to_owned().into()),
        source: Some("tdop".to_owned()),
        message: it.message().to_owned().into(),
        related_information: has_related.then(|| it.labels().iter().map(related).collect()),
        ..Default::default()
    }
}
