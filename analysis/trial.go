package analysis

import (
	"context"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/compile"
	"regalia/analysis/internal/hairpin"
	"regalia/analysis/internal/tree"
	"regalia/analysis/internal/twoway"
	"regalia/analysis/internal/value"
	"regalia/analysis/internal/word"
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
	// Fold is set for a word that is a hairpin completion.
	Fold *Fold
}

// A Step is the states that are active while Letters[From:To] remain to be read. For a two-way
// automaton From is the head's place, which is -1 or To once it has left the word. For a tree,
// the states are those that the subtree Letters[From] reaches. States count as in the DOT's ids.
type Step struct {
	States   []int
	From, To int
}

// A Fold cuts a word as α β γ H(β) H(α), by the number of letters in each part.
type Fold struct{ Alpha, Beta, Gamma int }

// TestAt tests a word or a tree against the subject at an offset, and replays it on the named
// construction, or on the preferred one. The word is written as in the file, as `a^3 b` or `'Ex'`;
// text that cannot be read so is taken one letter a character.
func (s *Snapshot) TestAt(ctx context.Context, offset int, construction, text string) (trial Trial, err error) {
	t, _, err := s.subjectAt(offset)
	if err != nil {
		return trial, err
	}
	w, err := t.typedWord(ctx, text)
	if err != nil {
		return trial, err
	}
	err = t.with(ctx, func(r *compile.Run, v value.Value) {
		var truth *value.Truth
		var replay func(*value.Env, value.Value)
		if trees, ok := v.(*value.Trees); ok {
			typed := r.ParseTree(unquoted(text), 0)
			truth = value.NewTreeTester(r.Env, trees)(typed)
			replay = func(env *value.Env, a value.Value) {
				trial.replayTree(env, a.(*value.Trees).Automaton, typed)
				trial.Reason = value.NewTreeTester(env, a.(*value.Trees))(typed).Reason(env)
			}
		} else {
			truth = value.NewTester(r.Env, v, 0)(w)
			trial.describe(r.Env, v, w)
			replay = func(env *value.Env, a value.Value) {
				trial.replayWord(env, a, w)
				// A run must name the states that the steps light. A chain of rewrites names none.
				if l, regular := v.(*value.Regular); regular && l.Descent == nil {
					trial.Reason = value.NewTester(env, a, 0)(w).Reason(env)
				}
			}
		}
		trial.Verdict, trial.Reason = Verdict(truth.Verdict.String()), truth.Reason(r.Env)
		if len(constructionsOf(v)) > 0 {
			chosen := choose(v, construction)
			r.Try(2*glanceSteps, func(env *value.Env) { replay(env, chosen.build(env, v)) })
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

// typedWord reads a word with the declarations that are in force at the target.
func (t target) typedWord(ctx context.Context, text string) (word.Word, error) {
	w := word.Of(norm.NFC.String(text))
	if strings.ContainsRune(text, '#') && !strings.ContainsAny(text, `'"`) {
		return w, nil // not a comment
	}
	s := t.snapshot
	u := s.program.Query(text, slices.Index(s.program.Units, t.unit))
	defer u.Close()
	err := target{snapshot: s, unit: u, term: u.Body}.with(ctx, func(r *compile.Run, v value.Value) { w = value.AsWord(r.Env, v, 0) })
	if e, unreadable := err.(*Error); unreadable && e.Code != CodeTooLarge {
		return w, nil
	}
	return w, err
}

func (trial *Trial) describe(env *value.Env, v value.Value, w word.Word) {
	if len(w) > longestReplay {
		return
	}
	for _, a := range w {
		trial.Letters = append(trial.Letters, string(a))
	}
	if l, ok := v.(*value.Linear); ok {
		if split := hairpin.NewMatcher(env.B, l.Language).Match(w).Split; split != nil {
			trial.Fold = &Fold{split.Alpha, split.Beta, split.Gamma}
		}
	}
}

func (trial *Trial) replayWord(env *value.Env, a value.Value, w word.Word) {
	if len(w) > longestReplay {
		return
	}
	var steps []Step
	if l, ok := a.(*value.Linear); ok {
		for _, step := range hairpin.Active(env.B, l.Language.(*hairpin.Couple), w) {
			steps = append(steps, Step{[]int{step.State}, step.I, step.J})
		}
	} else if l := a.(*value.Regular); l.TwoWay != nil {
		for _, step := range twoway.Trace(env.B, l.TwoWay, w).Steps {
			steps = append(steps, Step{[]int{step.State}, step.Head, len(w)})
		}
	} else {
		for read, active := range automaton.Active(env.B, l.NFA, w) {
			step := Step{make([]int, len(active)), read, len(w)}
			for i, p := range active {
				step.States[i] = int(p)
			}
			steps = append(steps, step)
		}
	}
	if len(steps) <= 10*longestReplay {
		trial.Steps = steps
	}
}

func (trial *Trial) replayTree(env *value.Env, a *tree.Automaton, t *tree.Tree) {
	if t.Size() > longestReplay {
		return
	}
	for i, visit := range tree.Trace(env.B, a, t).Nodes {
		trial.Letters = append(trial.Letters, visit.Tree.Brief())
		trial.Steps = append(trial.Steps, Step{visit.States, i, i + 1})
	}
}
