package analysis

import (
	"context"
	"strings"

	"regalia/analysis/internal/compile"
	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/value"
	"regalia/analysis/internal/verdict"
	"regalia/syntax"
)

// A HintKind says what a hint stands beside.
type HintKind string

// The kinds of hints.
const (
	HintVerdict HintKind = "verdict" // of an `assert`
	HintShow    HintKind = "show"    // the answer of a `show`
	HintSize    HintKind = "size"    // of a definition
)

// A Hint is a short plain text to show at the end of a statement, or of its first line.
type Hint struct {
	Offset  int
	Kind    HintKind
	Label   string
	Tooltip string // plain text; may be empty
}

// Hints returns the hints of the statements that touch a span. Unless it is told to wait, it leaves
// out those that have not been computed yet.
func (s *Snapshot) Hints(ctx context.Context, span Span, wait bool) ([]Hint, error) {
	var hints []Hint
	for _, st := range s.statementsIn(span) {
		if _, done := st.Reviewed(); !done && !wait || st.Body == nil {
			continue
		}
		review, err := st.Review(ctx)
		if err != nil {
			return nil, err
		}
		hint := Hint{Offset: st.span().End, Kind: HintSize}
		if review.Answer != nil {
			hint.answer(review.Answer, st.Kind() == syntax.AssertStatement)
		} else if hint.Label, err = st.Summary(ctx, summarize); err != nil {
			return nil, err
		}
		if hint.Label != "" {
			hints = append(hints, hint)
		}
	}
	return hints, nil
}

func (h *Hint) answer(a *compile.Answer, asserted bool) {
	h.Kind, h.Label, h.Tooltip = HintShow, "= "+a.Text, a.Reason
	if !a.IsClaim {
		return
	}
	h.Label = map[verdict.Verdict]string{verdict.True: "✓ ", verdict.False: "✗ ", verdict.Undecided: "? "}[a.Verdict] + a.Text
	if asserted {
		h.Kind = HintVerdict
		return
	}
	const widest = 100
	headline, _, _ := strings.Cut(a.Reason, "\n")
	h.Label = markdown.Cut(h.Label+": "+headline, widest)
}

// summarySteps keeps the hints of a long file quick: a few milliseconds each at worst.
const summarySteps = 400_000

// summarize gives the size of a definition, or what says as much about it.
func summarize(r *compile.Run, v value.Value) (summary string) {
	if size, ok := value.SizeOf(v); ok {
		return size.String()
	}
	switch v := v.(type) {
	case *value.Number, *value.Truth:
		return "= " + value.Brief(r.Env, v)
	case *value.Unfinished, *value.Unknown:
		return "? unfinished"
	case *value.Map:
		return string(markdown.Count(len(v.Images), "letter"))
	case *value.Constrained:
		return string(markdown.Count(len(variableNames(r.Env, v)), "variable"))
	case *value.System:
		classes := []string{string(markdown.Count(len(v.Rules), "rule"))}
		for _, class := range systemClasses {
			if decide(r.Env, class[0], v).Verdict == verdict.True {
				classes = append(classes, class[1])
			}
		}
		return strings.Join(classes, ", ")
	}
	all := constructionsOf(v)
	if len(all) == 0 {
		return ""
	}
	// A language whose preferred automaton is costly shows the first one that is not.
	for _, c := range append([]construction{preferred(v, all)}, all[min(1, len(all)-1)]) {
		if r.Try(summarySteps, func(env *value.Env) {
			size, _ := value.SizeOf(c.build(env, v))
			summary = strings.TrimSuffix(c.title(), " automaton") + ": " + size.String()
		}) == nil {
			break
		}
	}
	return summary
}
