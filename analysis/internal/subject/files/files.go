// Package files is the built-in that loads the automata and grammars of other tools.
package files

import (
	"errors"
	"fmt"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/builtin"
	"regalia/analysis/internal/compile"
	"regalia/analysis/internal/exchange"
	"regalia/analysis/internal/problem"
	"regalia/analysis/internal/subject/grammars"
	"regalia/analysis/internal/subject/trees"
	"regalia/analysis/internal/value"
	"regalia/internal/textfile"
)

// Subject returns what the package adds to the language.
func Subject() compile.Subject { return compile.Subject{Builtins: []builtin.Group{builtins()}} }

func builtins() builtin.Group {
	return builtin.Group{Title: "Files", Builtins: []*builtin.Builtin{{
		Name: "Load", Signatures: builtin.Takes(`"path"`),
		Doc: "The automaton, expression or grammar in a JFLAP, Timbuk or AT&T file, told apart by content. " +
			"The path is relative to the `.rgl` file.",
		Example: `Load("../examples/homework/alice.jff") == (0+1)*01`,
		Apply:   load,
	}}}
}

func load(c builtin.Call) value.Value {
	file := c.Args[0].(*value.File)
	data, err := textfile.Read(file.Path, int64(file.MaxSize))
	if _, tooLarge := errors.AsType[*textfile.TooLarge](err); tooLarge {
		problem.Raise(problem.TooLarge, 0, "cannot load %s: %v; raise the limit with %s",
			file.Name, errors.Unwrap(err), c.LimitName(budget.FileSize))
	} else if err != nil {
		problem.Raise(problem.Load, 0, "cannot load %s: %v", file.Name, errors.Unwrap(err))
	}
	loaded, err := exchange.ReadNamed(c.B, file.Name, data)
	if mistake, ok := errors.AsType[*exchange.Problem](err); ok {
		problem.Raise(problem.Load, 0, "%s", placed(file, *mistake))
	}
	for _, warning := range loaded.Warnings {
		c.Notice(problem.Error{Code: problem.LoadWarning, Operand: 0, Message: placed(file, warning)})
	}
	switch {
	case loaded.NFA != nil:
		return value.OfNFA(loaded.NFA)
	case loaded.Grammar != nil:
		return grammars.Of(loaded.Grammar)
	case loaded.Pushdown != nil:
		return grammars.OfPushdown(loaded.Pushdown, loaded.Places)
	case loaded.Tree != nil:
		return trees.Of(loaded.Tree)
	}
	return &value.Regular{Expr: loaded.Expr}
}

func placed(file *value.File, p exchange.Problem) string {
	if p.Line == 0 {
		return file.Name + ": " + p.Message
	}
	return fmt.Sprintf("%s:%d: %s", file.Name, p.Line, p.Message)
}
