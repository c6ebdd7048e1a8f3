package lsp

import (
	"context"

	"github.com/go-json-experiment/json"
	"go.lsp.dev/protocol"

	"regalia/analysis"
	"regalia/internal/seq"
)

type overviewResult struct {
	Position   protocol.Position `json:"position"`
	Subject    *subjectResult    `json:"subject,omitempty"`
	Claim      *claimResult      `json:"claim,omitempty"`
	Views      []string          `json:"views"`
	Worked     bool              `json:"worked,omitzero"`
	Suggestion string            `json:"suggestion,omitempty"`
	Warnings   []string          `json:"warnings"`
}

type claimResult struct {
	Text    string           `json:"text"`
	Range   protocol.Range   `json:"range"`
	Verdict analysis.Verdict `json:"verdict"`
	Reason  string           `json:"reason"`
	Word    string           `json:"word,omitempty"`
	Sides   []sideResult     `json:"sides"`
}

type sideResult struct {
	subjectResult
	Side int `json:"side"`
}

// views is the one question whose position may be left out.
func (s *server) views(argument []byte) (job, error) {
	q, err := decode[question](argument)
	if err != nil {
		return nil, err
	}
	return s.answering("Building automata", q, overview)
}

func overview(ctx context.Context, v *version, offset int, _ *question) (any, error) {
	o, err := v.snapshot.OverviewAt(ctx, offset)
	if err != nil {
		return nil, err
	}
	result := overviewResult{
		Position: v.Position(o.Offset), Views: o.Views, Worked: o.Worked,
		Suggestion: o.Suggestion, Warnings: o.Warnings,
	}
	if o.Kind != "" {
		result.Subject = new(v.subject(o.Subject))
	}
	if c := o.Claim; c != nil {
		sides := seq.Map(c.Sides, func(s analysis.Side) sideResult {
			return sideResult{v.subject(s.Subject), s.Number}
		})
		result.Claim = &claimResult{c.Text, v.Range(c.Span), c.Verdict, c.Reason, c.Word, sides}
	}
	return result, nil
}

// view passes on the data of any view, so a new one needs nothing here. Only their spans become ranges.
func view(ctx context.Context, v *version, offset int, q *question) (any, error) {
	if q.View == nil {
		return nil, errMissing("view")
	}
	data, err := v.snapshot.View(ctx,
		analysis.ViewQuestion{Question: q.at(offset), Kind: *q.View, Word: q.Word, Options: q.Options})
	if err != nil {
		return nil, err
	}
	asRange := json.MarshalFunc(func(span analysis.Span) ([]byte, error) { return raw(v.Range(span)), nil })
	encoded, err := json.Marshal(data, json.WithMarshalers(asRange), json.Deterministic(true))
	return protocol.LSPAny(encoded), err
}

type automatonEdit struct {
	Action analysis.EditAction `json:"action"`
	State  string              `json:"state"`
	To     string              `json:"to"`
	Text   string              `json:"text"`
}

func (s *server) editAutomaton(ctx context.Context, v *version, offset int, q *question) (any, error) {
	if q.Edit == nil {
		return nil, errMissing("edit")
	}
	edits, state, err := v.snapshot.EditAutomaton(ctx, offset, analysis.AutomatonEdit(*q.Edit))
	if err == nil {
		action := &deferredAction{Serial: v.serial, Title: "Edit the automaton", Edits: v.textEdits(edits)}
		_, err = s.apply(ctx, v, action)
	}
	return map[string]string{"state": state}, err
}
