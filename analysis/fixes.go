package analysis

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"regalia/analysis/internal/compile"
	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/value"
	"regalia/analysis/internal/word"
	"regalia/internal/plaintext"
	"regalia/internal/seq"
	"regalia/syntax"
)

// mostFixed bounds the statements that get their quick fixes at once, since a selection may be the whole file.
const mostFixed = 50

func (s *Snapshot) quickFixes(ctx context.Context, span Span) ([]Action, error) {
	var actions []Action
	touched := s.statementsIn(Span{Start: lineStart(s.text, span.Start), End: plaintext.LineEnd(s.text, span.End)})
	for _, st := range touched[:min(len(touched), mostFixed)] {
		review, err := st.Review(ctx)
		if err != nil {
			return nil, err
		}
		for _, p := range slices.Concat(s.writtenProblems(st), review.Problems) {
			d := s.diagnostic(p, st.offset)
			if plaintext.LineEnd(s.text, d.Span.End) < span.Start || lineStart(s.text, d.Span.Start) > span.End {
				continue
			}
			for _, action := range s.fixesFor(ctx, st, p) {
				if !slices.ContainsFunc(actions, func(a Action) bool { return slices.Equal(a.Edits, action.Edits) }) {
					action.Fixes = &d
					actions = append(actions, action)
				}
			}
		}
	}
	return actions, ctx.Err()
}

func (s *Snapshot) fixesFor(ctx context.Context, st statement, p compile.Problem) []Action {
	var actions []Action
	for _, fix := range p.Fixes {
		edit := Edit{fix.Span.Shift(st.offset), s.withLineEnds(fix.NewText)}
		actions = append(actions, Action{Title: fix.Title, Edits: []Edit{edit}})
	}
	switch remedy := p.Remedy; {
	case remedy.Declare:
		actions = append(actions, s.declareLetters(st, remedy.Letters))
	case remedy.Map != "":
		actions = append(actions, s.completeMap(remedy.Map, remedy.Letters)...)
	case remedy.Pin != "":
		actions = append(actions,
			Action{Title: "Pin the counterexample as an assert", Edits: []Edit{s.below(st, remedy.Pin)}})
	case p.Repairs != nil:
		actions = append(actions, s.repairs(ctx, st, p)...)
	}
	return actions
}

// declareLetters adds letters to the alphabet in force, or declares one with all that are in use.
func (s *Snapshot) declareLetters(st statement, letters word.Alphabet) Action {
	for i := st.index - 1; i >= 0; i-- {
		if declaration := s.statement(i); declaration.Kind() == syntax.AlphabetStatement {
			spelled := spellLetters(letters)
			return inserting("Add "+markdown.Cut(spelled, 40)+" to the alphabet", declaration.span().End, " "+spelled)
		}
	}
	letters = s.program.UndeclaredLetters().Union(word.NewAlphabet(letters...))
	if len(letters) == 0 {
		letters = word.Alphabet{"a", "b"}
	}
	start, line := lineStart(s.text, s.file.Offsets[0]), "alphabet "+spellLetters(letters)
	return inserting("Declare "+markdown.Cut(line, 50), start, s.withLineEnds(line+"\n"))
}

// completeMap sends the letters that a map lacks to themselves.
func (s *Snapshot) completeMap(name string, letters word.Alphabet) []Action {
	_, st := s.definer(name)
	if alphabet := st.Scope.Alphabet; alphabet != nil && !alphabet.Spells(letters) {
		return nil
	}
	rules := make([]string, len(letters))
	for i, a := range letters {
		rules[i] = fmt.Sprintf("%s -> %[1]s", st.Scope.Notation().Letter(a))
	}
	title := fmt.Sprintf("Complete %s with %s", name, markdown.Cut(strings.Join(rules, ", "), 40))
	written := st.Statement.Root.Children[1:]
	if len(written) == 0 {
		brace := st.span().End - len("}")
		return []Action{inserting(title, brace, " "+strings.Join(rules, ", ")+" ")}
	}
	last := written[len(written)-1].Span.Shift(st.offset)
	at, separator := last.End, ", "
	// Rules that have lines of their own are continued that way.
	indent := s.text[lineStart(s.text, last.Start):last.Start]
	if strings.TrimSpace(indent) == "" && plaintext.LineEnd(s.text, last.End) < st.span().End {
		at, separator = plaintext.LineEnd(s.text, last.End), s.withLineEnds("\n"+indent)
	}
	return []Action{inserting(title, at, separator+strings.Join(rules, separator))}
}

func inserting(title string, offset int, text string) Action {
	return Action{Title: title, Edits: []Edit{{Span{Start: offset, End: offset}, text}}}
}

// repairs computes the fixes that a subject offers for one of its problems.
func (s *Snapshot) repairs(ctx context.Context, st statement, p compile.Problem) []Action {
	var repairs []compile.Repair
	// Without a result there is no fix, and the caller sees for itself if the context has ended.
	_ = target{snapshot: s, unit: st.Unit, term: st.Body}.with(ctx, func(r *compile.Run, _ value.Value) {
		repairs = p.Repairs(r, s.freshName)
	})
	return seq.Map(repairs, func(repair compile.Repair) Action {
		action := Action{Title: repair.Title}
		for _, replacement := range repair.Replacements {
			action.Edits = append(action.Edits,
				Edit{replacement.Span.Shift(st.offset), s.withLineEnds(replacement.NewText)})
		}
		if repair.Below != "" {
			action.Edits = append(action.Edits, s.paragraphBelow(st, repair.Below))
		}
		return action
	})
}
