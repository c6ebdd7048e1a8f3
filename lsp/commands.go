package lsp

import (
	"context"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"

	"regalia/analysis"
	"regalia/internal/seq"
)

// The commands that the server itself offers, in lenses and code actions.
const (
	commandApply     = "regalia.apply"
	commandInsert    = "regalia.insert"
	commandShowSteps = "regalia.showSteps"
)

// commands returns the requests that take a command's argument as their parameters.
func (s *server) commands() map[string]request {
	return map[string]request{
		"regalia.constructions": s.aboutSubject("Building automata", constructions),
		"regalia.testWord":      s.aboutSubject("Testing a word", testWord),
		"regalia.emit":          s.aboutSubject("Writing an automaton", s.emit),
		"regalia.explain":       s.aboutSubject("Working out the steps", explain),
		"regalia.views":         s.views,
		"regalia.view":          s.aboutSubject("Drawing", view),
		"regalia.testWords":     s.aboutSubject("Testing words", testWords),
		"regalia.assertWords":   s.aboutSubject("Testing words", s.assertWords),
		"regalia.assertions":    s.assertions,
		"regalia.editAutomaton": s.aboutSubject("Editing an automaton", s.editAutomaton),
		"regalia.formats":       s.aboutSubject("Building an automaton", formats),
		"regalia.convert":       s.aboutSubject("Converting", convert),
		commandShowSteps:        s.aboutSubject("Working out the steps", s.showSteps),
		commandInsert:           s.aboutSubject("Building an automaton", s.insert),
		commandApply:            s.applyCommand,
	}
}

func (s *server) executeCommand(params []byte) (job, error) {
	p, err := decode[protocol.ExecuteCommandParams](params)
	if err != nil {
		return nil, err
	}
	command := s.commands()[p.Command]
	switch {
	case command == nil:
		return nil, jsonrpc2.Errorf(jsonrpc2.InvalidParams, "there is no command %q", p.Command)
	case len(p.Arguments) != 1:
		return nil, jsonrpc2.Errorf(jsonrpc2.InvalidParams, "%s takes one argument, an object", p.Command)
	}
	return command(p.Arguments[0])
}

func (s *server) applyCommand(argument []byte) (job, error) {
	deferred, err := decode[deferredAction](argument)
	if err != nil {
		return nil, err
	}
	return s.withVersion(deferred.URI, func(ctx context.Context, v *version) (any, error) {
		defer s.startProgress(deferred.Title).end()
		return s.apply(ctx, v, deferred)
	})
}

// A place is where a command finds its subject.
type place struct {
	URI      string             `json:"uri"`
	Position *protocol.Position `json:"position"`
}

// A question is the argument of a command about a subject.
type question struct {
	place
	Load         bool             `json:"load"` // the URI names another tool's file, and no open document
	Side         int              `json:"side"`
	Construction string           `json:"construction"`
	Word         *string          `json:"word"`
	Words        *string          `json:"words"`
	Format       *string          `json:"format"`
	Places       []analysis.Point `json:"places"`
	View         *string          `json:"view"`
	Options      protocol.LSPAny  `json:"options"`
	Edit         *automatonEdit   `json:"edit"`
}

func (q *question) at(offset int) analysis.Question {
	return analysis.Question{Offset: offset, Side: q.Side, Construction: q.Construction}
}

func errMissing(name string) error {
	return jsonrpc2.Errorf(jsonrpc2.InvalidParams, "the argument has no %q", name)
}

// A subjectHandler answers a question about the subject at an offset.
type subjectHandler func(ctx context.Context, v *version, offset int, q *question) (any, error)

// aboutSubject makes a request of a handler. The title is shown if the work takes long.
func (s *server) aboutSubject(title string, answer subjectHandler) request {
	return func(argument []byte) (job, error) {
		q, err := decode[question](argument)
		if err != nil {
			return nil, err
		}
		if q.Position == nil && !q.Load {
			return nil, errMissing("position")
		}
		return s.answering(title, q, answer)
	}
}

// answering returns the job that answers a question. Without a position, that is about what is first worth seeing.
func (s *server) answering(title string, q *question, answer subjectHandler) (job, error) {
	with := s.withVersion
	if q.Load {
		with, q.Position = s.withLoaded, &protocol.Position{}
	}
	return with(q.URI, func(ctx context.Context, v *version) (any, error) {
		defer s.startProgress(title).end()
		if q.Position != nil {
			return answer(ctx, v, v.Offset(*q.Position), q)
		}
		offset, found := v.snapshot.FirstView()
		if !found {
			return nil, analysis.ErrNoSubject
		}
		return answer(ctx, v, offset, q)
	})
}

type subjectResult struct {
	Name          string               `json:"name"`
	Kind          string               `json:"kind"`
	Range         protocol.Range       `json:"range"`
	IsLanguage    bool                 `json:"isLanguage"`
	OfTrees       bool                 `json:"ofTrees"`
	Preferred     string               `json:"preferred,omitempty"`
	Constructions []constructionResult `json:"constructions"`
}

type constructionResult struct {
	Name        string `json:"name"`
	Title       string `json:"title"`
	States      int    `json:"states"`
	Transitions int    `json:"transitions"`
	TooLarge    string `json:"tooLarge,omitempty"`
}

func constructions(ctx context.Context, v *version, offset int, _ *question) (any, error) {
	subject, err := v.snapshot.SubjectAt(ctx, offset)
	return v.subject(subject), err
}

func (v *version) subject(subject analysis.Subject) subjectResult {
	return subjectResult{
		Name: subject.Name, Kind: subject.Kind, Range: v.Range(subject.Span),
		IsLanguage: subject.IsLanguage, OfTrees: subject.OfTrees, Preferred: subject.Preferred,
		Constructions: seq.Map(subject.Constructions, func(c analysis.Construction) constructionResult {
			return constructionResult(c)
		}),
	}
}

type trialResult struct {
	Verdict analysis.Verdict `json:"verdict"`
	Reason  string           `json:"reason"`
	Letters []string         `json:"letters"`
	Steps   []stepResult     `json:"steps"`
	Reading analysis.Reading `json:"reading,omitempty"`
	Fold    *foldResult      `json:"fold,omitempty"`
}

type stepResult struct {
	States []int    `json:"states"`
	From   int      `json:"from"`
	To     int      `json:"to"`
	Rules  []int    `json:"rules,omitempty"`
	Stack  []string `json:"stack,omitempty"`
	Height int      `json:"height,omitzero"`
	Move   string   `json:"move,omitempty"`
}

type foldResult struct {
	Alpha int    `json:"alpha"`
	Beta  int    `json:"beta"`
	Gamma int    `json:"gamma"`
	Map   string `json:"map"`
}

func foldOf(trial analysis.Trial) *foldResult {
	if trial.Fold == nil {
		return nil
	}
	return &foldResult{trial.Fold.Alpha, trial.Fold.Beta, trial.Fold.Gamma, trial.FoldMap}
}

func testWord(ctx context.Context, v *version, offset int, q *question) (any, error) {
	if q.Word == nil {
		return nil, errMissing("word")
	}
	trial, err := v.snapshot.Test(ctx, q.at(offset), *q.Word)
	return trialResult{
		Verdict: trial.Verdict, Reason: trial.Reason, Letters: trial.Letters, Reading: trial.Reading,
		Steps: seq.Map(trial.Steps, func(step analysis.Step) stepResult { return stepResult(step) }),
		Fold:  foldOf(trial),
	}, err
}

// emit shows its warnings itself, so that they reach the user of any client.
func (s *server) emit(ctx context.Context, v *version, offset int, q *question) (any, error) {
	if q.Format == nil {
		return nil, errMissing("format")
	}
	answer, err := v.snapshot.Export(ctx, q.at(offset), *q.Format, q.Places)
	for _, warning := range answer.Warnings {
		s.tell(protocol.MessageTypeWarning, "%s.", warning.Message)
	}
	return map[string]string{"text": answer.Text}, err
}

func formats(ctx context.Context, v *version, offset int, q *question) (any, error) {
	names, err := v.snapshot.FormatsFor(ctx, q.at(offset))
	return map[string][]string{"formats": names}, err
}

func convert(ctx context.Context, v *version, offset int, _ *question) (any, error) {
	text, err := v.snapshot.ConvertAt(ctx, offset)
	return map[string]string{"text": text}, err
}

func explain(ctx context.Context, v *version, offset int, q *question) (any, error) {
	markdown, err := v.snapshot.ExplainAt(ctx, offset, q.Construction)
	return map[string]string{"markdown": markdown}, err
}
