package lsp

import (
	"context"
	"errors"

	"go.lsp.dev/protocol"

	"regalia/analysis"
	"regalia/internal/seq"
)

type assertionResult struct {
	Text    string           `json:"text"`
	Range   protocol.Range   `json:"range"`
	Verdict analysis.Verdict `json:"verdict,omitempty"`
	Reason  string           `json:"reason,omitempty"`
}

func (s *server) assertions(argument []byte) (job, error) {
	q, err := decode[struct {
		URI   string `json:"uri"`
		Check bool   `json:"check"`
	}](argument)
	if err != nil {
		return nil, err
	}
	return s.withVersion(q.URI, func(ctx context.Context, v *version) (any, error) {
		assertions, err := v.snapshot.Assertions(ctx, q.Check)
		return map[string]any{"assertions": seq.Map(assertions, func(a analysis.Assertion) assertionResult {
			return assertionResult{a.Text, v.Range(a.Span), a.Verdict, a.Reason}
		})}, err
	})
}

type listedResult struct {
	Word    string           `json:"word"`
	Verdict analysis.Verdict `json:"verdict,omitempty"`
	Reason  string           `json:"reason"`
}

func testWords(ctx context.Context, v *version, offset int, q *question) (any, error) {
	if q.Words == nil {
		return nil, errMissing("words")
	}
	rows, err := v.snapshot.TestList(ctx, q.at(offset), *q.Words)
	return map[string]any{"rows": seq.Map(rows, func(row analysis.ListedWord) listedResult {
		return listedResult{row.Word, row.Verdict, row.Reason}
	})}, err
}

func (s *server) assertWords(ctx context.Context, v *version, offset int, q *question) (any, error) {
	if q.Words == nil {
		return nil, errMissing("words")
	}
	if q.Load {
		return nil, errors.New("another tool's file cannot hold assertions; convert it to .rgl first")
	}
	edit, err := v.snapshot.AssertList(ctx, q.at(offset), *q.Words)
	if err != nil {
		return nil, err
	}
	edits := v.textEdits([]analysis.Edit{edit})
	return s.apply(ctx, v, &deferredAction{Serial: v.serial, Title: "Add assertions", Edits: edits})
}
