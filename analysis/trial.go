package analysis

import (
	"context"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"regalia/analysis/internal/compile"
	"regalia/analysis/internal/value"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

// longestReplay is the most letters, nodes or steps that anyone would step through.
const longestReplay = 2000

// A Trial is the test of one word or tree against a language.
type Trial struct {
	Verdict Verdict
	Reason  string
	// Letters are those of the word as plain text, or the subtrees of the tree from the leaves up.
	// With Steps, they are left out if there are more than anyone would step through.
	Letters []string
	// Steps replay the word on a construction, if the language has one that is quick to build.
	Steps []Step
	// Reading says how the steps move through the word or the tree. It is set whenever they are.
	Reading Reading
	// Fold is set for a word that is a hairpin completion.
	Fold *Fold
	// FoldMap is the name of the map that pairs the letters of Fold.
	FoldMap string
}

// A Reading is the order in which an automaton reads its input.
type Reading string

// The ways of reading.
const (
	ReadForward  = Reading(value.Forward)
	ReadTwoWay   = Reading(value.TwoWay)
	ReadBothEnds = Reading(value.BothEnds)
	ReadBottomUp = Reading(value.BottomUp)
	ReadPushdown = Reading(value.Pushdown)
)

// A Step is the states that are active while Letters[From:To] remain to be read. For a two-way
// automaton From is the head's place, which is -1 or To once it has left the word. For a tree,
// the states are those that the subtree Letters[From] reaches. States count as in the DOT's ids.
type Step struct {
	States   []int
	From, To int
	// Rules are the nodes of a tree automaton's drawing whose rules fire.
	Rules []int
	// Stack is the top of a pushdown automaton's, from the topmost symbol down, and Height is its whole height.
	Stack  []string
	Height int
	// Move is the label of the transition by which a pushdown automaton came here.
	Move string
}

// A Fold cuts a word as α β γ H(β)ᴿ H(α)ᴿ, by the number of letters in each part.
type Fold struct{ Alpha, Beta, Gamma int }

// TestAt tests a word or a tree against the subject at an offset, and replays it on the named
// construction, or on the preferred one. The word is written as in the file, as `a^3 b` or `'Ex'`;
// text that cannot be read so is taken one letter a character.
func (s *Snapshot) TestAt(ctx context.Context, offset int, construction, text string) (trial Trial, err error) {
	return s.Test(ctx, Question{Offset: offset, Construction: construction}, text)
}

// Test is [Snapshot.TestAt] for a question.
func (s *Snapshot) Test(ctx context.Context, q Question, text string) (trial Trial, err error) {
	t, _, err := s.subjectOf(q)
	if err != nil {
		return trial, err
	}
	typed, err := t.typed(ctx, q.Offset, text)
	if err != nil {
		return trial, err
	}
	err = t.with(ctx, func(r *compile.Run, v value.Value) {
		e := typed.element(r, v)
		truth := value.Test(r.Env, v, e)
		trial.Verdict, trial.Reason = verdictOf(truth.Verdict), truth.Reason(r.Env)
		trial.describeWord(r.Env, v, e.Word)
		if len(offersFor(r.Env, v).automata) > 0 {
			chosen := choose(r.Env, v, q.Construction)
			r.Try(2*value.GlanceSteps, func(env *value.Env) { trial.replay(env, v, chosen.build(env, v), e) })
		}
	})
	return trial, err
}

func unquoted(text string) string {
	text = strings.TrimSpace(text)
	if len(text) >= 2 && text[0] == '"' && text[len(text)-1] == '"' {
		return text[1 : len(text)-1]
	}
	return text
}

// A typedElement is text that stands for a word, or for a tree if the language is one of trees.
type typedElement struct {
	text string
	word word.Word
}

func (e typedElement) element(r *compile.Run, language value.Value) value.Element {
	if _, trees := language.(value.TreeLanguage); trees {
		return value.Element{Tree: r.ParseTree(unquoted(e.text), 0)}
	}
	return value.Element{Word: e.word}
}

// typed reads a word with the declarations of the claim at an offset, if there is one, or else with the target's.
func (t target) typed(ctx context.Context, offset int, text string) (typedElement, error) {
	e := typedElement{text, word.Of(norm.NFC.String(text))}
	if strings.ContainsRune(text, '#') && !strings.ContainsAny(text, `'"`) {
		return e, nil // not a comment
	}
	s := t.snapshot
	scopes := []int{slices.Index(s.program.Units, t.unit)}
	if st, ok := s.claimAt(offset); ok && st.Unit != t.unit {
		scopes = slices.Insert(scopes, 0, st.index)
	}
	for _, before := range scopes {
		u := s.program.Query(text, before)
		query := target{snapshot: s, unit: u, term: u.Body}
		err := query.with(ctx, func(r *compile.Run, v value.Value) { e.word = value.AsWord(r.Env, v, 0) })
		u.Close()
		if failure, unreadable := err.(*Error); !unreadable || failure.Code == CodeTooLarge {
			return e, err
		}
	}
	return e, nil
}

func (trial *Trial) describeWord(env *value.Env, v value.Value, w word.Word) {
	if len(w) > longestReplay {
		return
	}
	for _, a := range w {
		trial.Letters = append(trial.Letters, string(a))
	}
	if l, folds := v.(value.Folding); folds {
		if fold := l.Fold(env, w); fold != nil {
			trial.Fold, trial.FoldMap = &Fold{fold.Alpha, fold.Beta, fold.Gamma}, fold.Map
		}
	}
}

// replay runs a word or a tree through an automaton of a language.
func (trial *Trial) replay(env *value.Env, language, automaton value.Value, e value.Element) {
	if e.Size() <= longestReplay {
		replay := value.MachineOf(automaton).Replay(env, e)
		trial.Letters = append(trial.Letters, replay.Subtrees...)
		if 0 < len(replay.Steps) && len(replay.Steps) <= 10*longestReplay {
			trial.Reading = Reading(replay.Reading)
			trial.Steps = seq.Map(replay.Steps, func(step value.Step) Step {
				return Step{step.States, step.From, step.To, step.Rules, step.Stack.Top, step.Stack.Height, step.Move}
			})
		}
	}
	// A reason that is a run must name the states that the steps light. Other reasons name none.
	if l, regular := value.IsRegular(language); e.Tree != nil || regular && l.Origin == nil {
		trial.Reason = value.Test(env, automaton, e).Reason(env)
	}
}
