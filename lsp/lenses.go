package lsp

import (
	"context"
	"fmt"
	"slices"

	"go.lsp.dev/protocol"

	"regalia/analysis"
	"regalia/internal/seq"
)

// offers returns, without arguments, the commands that stand on each language for this client.
func (s *server) offers() []protocol.Command {
	var offers []protocol.Command
	offer := func(possible bool, title, command string) {
		if possible {
			offers = append(offers, protocol.Command{Title: title, Command: command})
		}
	}
	byPlugin := func(title, command string) bool {
		announced := slices.Contains(s.client.commands, any(command))
		offer(announced, title, command)
		return announced
	}
	byPlugin("Test a word", "regalia.client.test")
	explains := byPlugin("Show the steps", "regalia.client.explain")
	if !explains {
		offer(s.client.showsDocuments, "Show the steps", commandShowSteps)
	}
	byPlugin("Export", "regalia.client.export")
	byPlugin("Preview", "regalia.client.preview")
	offer(len(s.client.commands) == 0 && s.client.appliesEdits, "Insert its automaton", commandInsert)
	return offers
}

// languages returns the definitions of languages, without computing anything.
func (v *version) languages() []analysis.Symbol {
	return slices.DeleteFunc(v.snapshot.Symbols(), func(symbol analysis.Symbol) bool {
		return symbol.Class != analysis.ClassLanguage && symbol.Class != analysis.ClassTreeLanguage
	})
}

// withArgument returns commands with a definition as their argument.
func (v *version) withArgument(language analysis.Symbol, offers []protocol.Command) []protocol.Command {
	arguments := []protocol.LSPAny{raw(place{URI: string(v.uri), Position: new(v.Position(language.NameSpan.Start))})}
	return seq.Map(offers, func(command protocol.Command) protocol.Command {
		command.Arguments = arguments
		return command
	})
}

func (s *server) lenses(_ context.Context, v *version, _ *struct{}) ([]protocol.CodeLens, error) {
	lenses := []protocol.CodeLens{}
	if offers := s.offers(); v.settings.lenses && len(offers) > 0 {
		for _, language := range v.languages() {
			for _, command := range v.withArgument(language, offers) {
				lenses = append(lenses, protocol.CodeLens{Range: v.Range(language.NameSpan), Command: command})
			}
		}
	}
	return lenses, nil
}

// commandsAt returns the lenses of the definition on the line of an offset, to be offered as code
// actions. The insertion is one of those already.
func (s *server) commandsAt(v *version, offset int) []protocol.Command {
	offers := slices.DeleteFunc(s.offers(), func(c protocol.Command) bool { return c.Command == commandInsert })
	line := v.Position(offset).Line
	for _, language := range v.languages() {
		if lines := v.Range(language.Span); lines.Start.Line <= line && line <= lines.End.Line {
			return v.withArgument(language, offers)
		}
	}
	return nil
}

// insert adds the automaton that shows a language best. If the definition spells that out already,
// it adds the minimal one, or else the first other form.
func (s *server) insert(ctx context.Context, v *version, offset int, _ *question) (any, error) {
	subject, err := v.snapshot.SubjectAt(ctx, offset)
	if err != nil {
		return nil, err
	}
	offset = subject.Span.Start
	actions, err := v.snapshot.Actions(ctx, analysis.Span{Start: offset, End: offset}, false)
	if err != nil {
		return nil, err
	}
	actions = slices.DeleteFunc(actions, func(a analysis.Action) bool { return a.ID == "" })
	if len(actions) == 0 {
		return nil, fmt.Errorf("no automaton can be built for the %s `%s`", subject.Kind, subject.Name)
	}
	best := actions[0]
	for _, id := range []string{"Minimal", subject.Preferred} {
		if at := slices.IndexFunc(actions, func(a analysis.Action) bool { return a.ID == id }); at >= 0 {
			best = actions[at]
		}
	}
	return s.apply(ctx, v, &deferredAction{Serial: v.serial, Title: best.Title, Offset: offset, ID: best.ID})
}
