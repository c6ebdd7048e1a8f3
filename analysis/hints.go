package analysis

import (
	"context"
	"strings"

	"regalia/analysis/internal/compile"
	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/value"
	"regalia/analysis/internal/verdict"
	"regalia/internal/seq"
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
		} else {
			hint.Label, err = st.Summary(ctx, summarize)
		}
		if err != nil {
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
	marks := map[verdict.Verdict]string{verdict.True: "✓ ", verdict.False: "✗ ", verdict.Undecided: "? "}
	h.Label = marks[a.Verdict] + a.Text
	widest := 100
	if asserted {
		// The diagnostic beside it has the whole reason.
		h.Kind, widest = HintVerdict, 60
	}
	headline, rest, _ := strings.Cut(a.Reason, "\n")
	if asserted && a.Verdict != verdict.False {
		return
	}
	whole := h.Label + ": " + markdown.WithoutBackquotes(headline)
	// A long reason loses the details after its colon before it is cut anywhere.
	if gist, _, _ := strings.Cut(headline, ": "); asserted && markdown.Cut(whole, widest) != whole {
		headline = gist
	}
	h.Label = markdown.Cut(h.Label+": "+markdown.WithoutBackquotes(headline), widest)
	if h.Label == whole {
		h.Tooltip = rest
	}
}

// summarySteps keeps the hints of a long file quick: a few milliseconds each at worst.
const summarySteps = 400_000

// summarize gives the size of a definition, or what says as much about it.
func summarize(r *compile.Run, v value.Value) string {
	own := v.Summary(r.Env)
	if own == "" {
		own = constructionSize(r.Env, v)
	}
	if regular := shownRegular(r.Env, v, summarySteps); regular != nil {
		return strings.Trim(own+"; "+constructionSize(r.Env, regular), "; ")
	}
	return own
}

// constructionSize names one of a value's own constructions with its size, or returns "".
func constructionSize(env *value.Env, v value.Value) string {
	all := seq.Map(builtins().Constructions(v), constructionOf)
	if len(all) == 0 {
		return ""
	}
	// A language whose preferred automaton is costly shows a cheaper one: as a rule, its position automaton.
	for _, c := range []construction{preferred(v, all), all[min(1, len(all)-1)]} {
		var size value.Size
		if env.Try(summarySteps, func(env *value.Env) { size = c.size(env, v) }) == nil {
			return strings.TrimSuffix(c.about().Title, " automaton") + ": " + size.String()
		}
	}
	return ""
}
