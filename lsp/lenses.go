package lsp

import (
	"context"
	"fmt"
	"slices"

	"go.lsp.dev/protocol"

	"regalia/analysis"
	"regalia/internal/seq"
)

// The commands that a plugin may carry out.
const (
	clientTest    = "regalia.client.test"
	clientExplain = "regalia.client.explain"
	clientExport  = "regalia.client.export"
	clientPreview = "regalia.client.preview"
)

// offers returns, without arguments, the commands that this client has for a definition.
func (s *server) offers(definition analysis.Symbol) []protocol.Command {
	var offers []protocol.Command
	offer := func(possible bool, title, command string) {
		if possible {
			offers = append(offers, protocol.Command{Title: title, Command: command})
		}
	}
	byPlugin := func(command string) bool { return slices.Contains(s.client.commands, any(command)) }
	isLanguage := definition.Class != analysis.ClassSystem
	offer(isLanguage && byPlugin(clientTest), "Test a word", clientTest)
	offer(byPlugin(clientExplain), "Show the steps", clientExplain)
	offer(!byPlugin(clientExplain) && s.client.showsDocuments, "Show the steps", commandShowSteps)
	offer(isLanguage && byPlugin(clientExport), "Export", clientExport)
	offer(byPlugin(clientPreview), "Preview", clientPreview)
	offer(isLanguage && len(s.client.commands) == 0 && s.client.appliesEdits, "Insert its automaton", commandInsert)
	return offers
}

// definitions returns the languages and the systems that are not known to be broken, without computing anything.
func (v *version) definitions() []analysis.Symbol {
	classes := []analysis.Class{analysis.ClassLanguage, analysis.ClassTreeLanguage, analysis.ClassSystem}
	return slices.DeleteFunc(v.snapshot.Symbols(), func(symbol analysis.Symbol) bool {
		return symbol.Broken || !slices.Contains(classes, symbol.Class)
	})
}

// withArgument returns commands with a definition as their argument.
func (v *version) withArgument(definition analysis.Symbol, offers []protocol.Command) []protocol.Command {
	position := v.Position(definition.NameSpan.Start)
	arguments := []protocol.LSPAny{raw(place{URI: string(v.uri), Position: &position})}
	return seq.Map(offers, func(command protocol.Command) protocol.Command {
		command.Arguments = arguments
		return command
	})
}

func (s *server) lenses(_ context.Context, v *version, _ *struct{}) ([]protocol.CodeLens, error) {
	lenses := []protocol.CodeLens{}
	if !v.settings.lenses {
		return lenses, nil
	}
	v.lensesEarly.Store(true)
	for _, definition := range v.definitions() {
		offers := slices.DeleteFunc(s.offers(definition), func(c protocol.Command) bool {
			return s.client.lenses != nil && !slices.Contains(s.client.lenses, any(c.Command))
		})
		if definition.Class == analysis.ClassSystem {
			offers = offers[max(0, len(offers)-1):] // its preview, or else its steps
		}
		for _, command := range v.withArgument(definition, offers) {
			lenses = append(lenses, protocol.CodeLens{Range: v.Range(definition.NameSpan), Command: command})
		}
	}
	return lenses, nil
}

// refreshEarlyLenses has the client ask again, if it may show lenses on a definition that then failed.
func (s *server) refreshEarlyLenses(v *version) {
	isBroken := func(symbol analysis.Symbol) bool { return symbol.Broken }
	if s.client.refreshesLenses && v.lensesEarly.Load() && slices.ContainsFunc(v.snapshot.Symbols(), isBroken) {
		go s.ask(protocol.MethodWorkspaceCodeLensRefresh, nil, nil)
	}
}

// commandsAt returns the commands for the definition on the line of an offset, to be offered as code
// actions. The insertion is one of those already.
func (s *server) commandsAt(v *version, offset int) []protocol.Command {
	line := v.Position(offset).Line
	for _, definition := range v.definitions() {
		if lines := v.Range(definition.Span); lines.Start.Line <= line && line <= lines.End.Line {
			isInsertion := func(c protocol.Command) bool { return c.Command == commandInsert }
			return v.withArgument(definition, slices.DeleteFunc(s.offers(definition), isInsertion))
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
