"""`tdop lsp` against pytest-lsp's client, with the capabilities of real editors.

That client reads every message as the protocol's types, and warns of any answer
that its capabilities do not allow. `$TDOP` names the command, by default a debug build.
"""

import os
from collections.abc import AsyncIterator
from pathlib import Path

import pytest
import pytest_lsp
from lsprotocol import types
from pytest_lsp import ClientServerConfig, LanguageClient, client_capabilities

TDOP = os.environ.get("TDOP", str(Path(__file__).parents[3] / "target/debug/tdop"))
EDITORS = ["visual-studio-code", "neovim@v0.6.1", "neovim@v0.11.0", "emacs"]

URI = "untitled:tank.py"
DOCUMENT = types.TextDocumentIdentifier(URI)
TEXT = "class Tank:\n    def fill(self, n):\n        return n+1\n"
ON_N = types.Position(2, 15)

pytestmark = [
    pytest.mark.asyncio,
    pytest.mark.filterwarnings("error::pytest_lsp.LspSpecificationWarning"),
]


@pytest_lsp.fixture(  # type: ignore[untyped-decorator]
    params=EDITORS, config=ClientServerConfig(server_command=[TDOP, "lsp"])
)
async def client(request: pytest.FixtureRequest, lsp_client: LanguageClient) -> AsyncIterator[None]:
    capabilities = client_capabilities(request.param)
    await lsp_client.initialize_session(types.InitializeParams(capabilities))

    item = types.TextDocumentItem(URI, "python", 1, TEXT)
    lsp_client.text_document_did_open(types.DidOpenTextDocumentParams(item))
    yield
    await lsp_client.shutdown_session()


def insert(client: LanguageClient, position: types.Position, text: str) -> None:
    change = types.TextDocumentContentChangePartial(types.Range(position, position), text)
    document = types.VersionedTextDocumentIdentifier(2, URI)
    client.text_document_did_change(types.DidChangeTextDocumentParams(document, [change]))


async def test_diagnostics_are_pulled_or_published(client: LanguageClient) -> None:
    insert(client, types.Position(3, 0), "if a\n    b\n")
    report = await client.text_document_diagnostic_async(types.DocumentDiagnosticParams(DOCUMENT))

    assert isinstance(report, types.RelatedFullDocumentDiagnosticReport)
    assert [it.code for it in report.items] == ["missing-colon"]

    assert client.capabilities and client.capabilities.text_document
    pulls = client.capabilities.text_document.diagnostic is not None
    assert list(client.diagnostics.get(URI, [])) == ([] if pulls else list(report.items))


async def test_structure(client: LanguageClient) -> None:
    symbols = await client.text_document_document_symbol_async(types.DocumentSymbolParams(DOCUMENT))
    assert symbols and symbols[0].name == "Tank"

    folds = await client.text_document_folding_range_async(types.FoldingRangeParams(DOCUMENT))
    assert [it.start_line for it in folds or []] == [0, 1]

    selections = await client.text_document_selection_range_async(
        types.SelectionRangeParams(DOCUMENT, [ON_N])
    )
    assert selections and selections[0].range.start == ON_N


async def test_token_deltas(client: LanguageClient) -> None:
    full = await client.text_document_semantic_tokens_full_async(
        types.SemanticTokensParams(DOCUMENT)
    )
    assert full and full.result_id

    insert(client, types.Position(3, 0), "# end\n")
    delta = await client.text_document_semantic_tokens_full_delta_async(
        types.SemanticTokensDeltaParams(DOCUMENT, full.result_id)
    )
    assert isinstance(delta, types.SemanticTokensDelta)
    assert [it.start for it in delta.edits] == [len(full.data)]


async def test_names(client: LanguageClient) -> None:
    context = types.ReferenceContext(include_declaration=True)
    references = await client.text_document_references_async(
        types.ReferenceParams(context, DOCUMENT, ON_N)
    )
    assert [it.range.start.line for it in references or []] == [1, 2]

    edit = await client.text_document_rename_async(
        types.RenameParams(text_document=DOCUMENT, position=ON_N, new_name="m")
    )
    assert edit and (edit.changes or edit.document_changes)


async def test_formatting(client: LanguageClient) -> None:
    options = types.FormattingOptions(tab_size=4, insert_spaces=True)
    edits = await client.text_document_formatting_async(
        types.DocumentFormattingParams(DOCUMENT, options)
    )
    assert [it.new_text for it in edits or []] == [" ", " "]
