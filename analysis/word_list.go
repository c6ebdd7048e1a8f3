package analysis

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"regalia/analysis/internal/compile"
	"regalia/analysis/internal/value"
	"regalia/analysis/internal/word"
	"regalia/syntax"
)

const (
	listedWords = 40  // in the view of a language's first words
	longestList = 500 // of words to test at once
)

type wordsData struct {
	Words []string `json:"words"` // as they would be typed, unless they lose their middle to "…"
	Whole bool     `json:"whole"` // there are no others
}

func wordsView(env *value.Env, v value.Value) wordsData {
	words, whole := value.Sample(env, value.AsLanguage(v, 0), listedWords)
	return wordsData{words, whole}
}

// A ListedWord is one row of a table of verdicts.
type ListedWord struct {
	Word    string  // as it was typed
	Verdict Verdict // empty if the word cannot be tested
	Reason  string  // the first line of the verdict's, or why there is none

	source string // as a claim would have it
}

// splitList cuts text at line breaks, and at the commas that are outside brackets and quotes. A quote that is
// not closed on its line is a letter.
func splitList(text string) (items []string) {
	for line := range strings.Lines(strings.ReplaceAll(text, "\r", "\n")) {
		start, depth := 0, 0
		for i := 0; i < len(line); i++ {
			switch c := line[i]; {
			case c == '"' || c == '\'':
				i = closingQuote(line, i)
			case c == '(' || c == '{' || c == '[':
				depth++
			case c == ')' || c == '}' || c == ']':
				depth = max(0, depth-1)
			case c == ',' && depth == 0:
				items, start = append(items, strings.TrimSpace(line[start:i])), i+1
			}
		}
		items = append(items, strings.TrimSpace(line[start:]))
	}
	return slices.DeleteFunc(items, func(item string) bool { return item == "" })
}

// closingQuote returns where the quote at an index is closed, or that index if it never is.
func closingQuote(line string, open int) int {
	for i := open + 1; i < len(line); i++ {
		switch line[i] {
		case '\\':
			i++
		case line[open]:
			return i
		}
	}
	return open
}

// TestList tests each word or tree of a list, in which commas or line breaks separate them.
func (s *Snapshot) TestList(ctx context.Context, q Question, list string) ([]ListedWord, error) {
	t, _, err := s.subjectOf(q)
	if err != nil {
		return nil, err
	}
	items := splitList(list)
	if len(items) > longestList {
		return nil, fmt.Errorf("a list may have %d words, and this has %d; `regalia match` tests any number",
			longestList, len(items))
	}
	v, err := t.value(ctx, s.settings.Limits)
	if err != nil {
		return nil, err
	}
	// The words share the steps of one statement, so that a long list ends as soon.
	limits := s.settings.Limits
	limits.Steps = max(limits.Steps/max(len(items), 1), min(limits.Steps, value.GlanceSteps))
	rows := make([]ListedWord, len(items))
	for i, item := range items {
		rows[i].Word = item
		typed, err := t.typed(ctx, q.Offset, item)
		if err == nil {
			err = t.run(ctx, limits, func(r *compile.Run) { rows[i].test(r.Env, v, typed.element(r, v)) })
		}
		if e, own := errors.AsType[*Error](err); own {
			rows[i].Reason = e.Message
		} else if err != nil {
			return nil, err
		}
		rows[i].Reason, _, _ = strings.Cut(rows[i].Reason, "\n")
	}
	return rows, nil
}

func (row *ListedWord) test(env *value.Env, language value.Value, e value.Element) {
	truth := value.Test(env, language, e)
	row.Verdict, row.Reason = verdictOf(truth.Verdict), truth.Reason(env)
	switch {
	case e.Tree != nil:
		row.source = word.Quote(e.Tree.String(), '"')
	case e.Size() <= longestReplay:
		row.source = env.Notation.Word(e.Word)
	}
}

// AssertList returns the edit that records the verdicts of a list as assertions, below the statement at the
// offset. It leaves out those that are undecided, or that the document has already.
func (s *Snapshot) AssertList(ctx context.Context, q Question, list string) (Edit, error) {
	rows, err := s.TestList(ctx, q, list)
	if err != nil {
		return Edit{}, err
	}
	t, _, _ := s.subjectOf(q)
	st, _ := s.statementOnLine(q.Offset)
	present := map[string]bool{}
	assertions, _ := s.Assertions(ctx, false)
	for _, a := range assertions {
		present[a.Text] = true
	}
	// A second list goes on where the first ended.
	for st.index+1 < len(s.program.Units) && s.statement(st.index+1).Kind() == syntax.AssertStatement {
		st = s.statement(st.index + 1)
	}
	language := cmp.Or(t.name, t.unit.Source(t.term.Span))
	var lines []string
	for _, row := range rows {
		operator := map[Verdict]string{True: " in ", False: " not in "}[row.Verdict]
		if operator == "" {
			continue
		}
		// A claim may need the word spelled anew, or the language in brackets. Only one that holds is written.
		spellings := []string{row.Word + operator + language, row.source + operator + language,
			row.source + operator + "(" + language + ")"}
		at := slices.IndexFunc(spellings, func(claim string) bool { return s.holdsBelow(ctx, st, claim) })
		if at >= 0 && !present[spellings[at]] {
			present[spellings[at]] = true
			lines = append(lines, "assert "+spellings[at])
		}
	}
	if err := ctx.Err(); err != nil {
		return Edit{}, err
	}
	if len(lines) == 0 {
		return Edit{}, errors.New("there is nothing to add: each word is asserted already, is undecided, " +
			"or has a letter outside the alphabet")
	}
	indent := s.text[lineStart(s.text, st.offset):st.offset]
	return s.below(st, indent+strings.Join(lines, "\n"+indent)), nil
}

// holdsBelow reports whether a text, written after a statement, would be a true claim of membership.
func (s *Snapshot) holdsBelow(ctx context.Context, st statement, claim string) bool {
	u := s.program.Query(claim, st.index+1)
	defer u.Close()
	result, err := u.Result(ctx)
	if err != nil || result.Value == nil || len(u.Problems) > 0 || u.Statement.Root.Children[0].Kind != syntax.In {
		return false
	}
	return verdictOf(value.AsTruth(result.Value).Verdict) == True
}
